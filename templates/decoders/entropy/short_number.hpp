#pragma once

#include "basics.hpp"

namespace sfx {

// Up to 28 bits, seven a byte with the lowest first; 0 at the limit.
inline Size read_short_number(const Byte*& next, const Byte* limit) {
    Size number = 0;
    for (int shift = 0; shift < 28 && next < limit; shift += 7) {
        number |= (*next & 127) << shift;
        if (*next++ < 128) {
            break;
        }
    }
    return number;
}

}  // namespace sfx
