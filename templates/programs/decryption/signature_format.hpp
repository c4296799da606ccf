// What sfxgen --sign appends to an archive. See docs/security.md.
#pragma once

#include "basics.hpp"

namespace sfx {

// It stands in a comment, so that source still compiles. The opening is signed with the rest.
constexpr String signature_opening = "\n/*\n";
constexpr String signature_heading = "untrusted comment: signed by sfxgen\n";
constexpr int signature_size = 265;  // with the opening

}  // namespace sfx
