// Reads bits, the most significant of each byte first. Past the end it reads zeros, so a decoder
// needs no check of its own. The only state is a position, which makes a reader cheap to copy.
#pragma once

#include "basics.hpp"

namespace sfx {

struct BitReader {
    const Byte* bytes;
    Size size;
    Size position;  // in bits

    // The next 57 bits or more, at the top of the result.
    Size window() const {
        const Size first = position / 8;
#if SFX_FAST
        if (first + 8 <= size) {
            // Compilers turn this into one load, whatever the byte order.
            const Byte* at = bytes + first;
            return (Size{at[0]} << 56 | Size{at[1]} << 48 | Size{at[2]} << 40 | Size{at[3]} << 32 |
                    Size{at[4]} << 24 | Size{at[5]} << 16 | Size{at[6]} << 8 | Size{at[7]})
                   << position % 8;
        }
#endif
        Size bits = 0;
        for (Size i = first; i < first + 8; ++i) {
            bits = bits << 8 | (i < size ? bytes[i] : 0);
        }
        return bits << position % 8;
    }

    // Takes 0 to 57 bits.
    Size read(Size count) {
        const Size bits = window();
        position += count;
        return bits >> 1 >> (63 - count);
    }
};

}  // namespace sfx
