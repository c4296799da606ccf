// Finds how samples or records are laid out, from the distances at which bytes resemble each other.
// Unlike a file's header, that also works in the middle of a file, in a tar, and for any format.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

struct Layout {
    U32 step = 1;            // bytes in a pixel or a frame of sound
    U32 stride = 0;          // bytes in a row, or 0 if there are no rows
    U32 wide = 0;            // as in templates/decoders/filters/samples.hpp
    bool is_smooth = false;  // neighbours are close in value

    bool is_regular() const { return stride > 0 || is_smooth; }
};

Layout find_layout(ByteView raw);

}  // namespace sfxgen
