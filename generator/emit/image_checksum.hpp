// An executable's image carries its own CRC-32, so that `sfxgen --check` finds damage in the
// extractor too. What an Authenticode signature changes is left out of it.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

// No image comes near this, even with an icon.
constexpr Size largest_image = 8 * mib;

void set_image_checksum(Bytes& image);

// Images of format version 1 have no checksum, and are checked as far as they can be.
bool is_image_intact(Bytes image, Size format_version);

}  // namespace sfxgen
