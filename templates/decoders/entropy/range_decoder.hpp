// Binary arithmetic decoding. The stream is one big-endian fraction, with zeros past its end. Each
// decision splits the range by the probability of a 1, which takes the lower part. The range is
// kept at 32 bits or more and refilled 32 bits at a time, so that refills are rare and rounding
// costs nothing.
#pragma once

#include "basics.hpp"

namespace sfx {

struct RangeDecoder {
    const Byte* next;
    const Byte* limit;
    Size range = 1;
    Size code = 0;
    static constexpr bool learns = true;  // models adapt to the bits that go through it

    void refill() {
        if (range >> 32 == 0) {
            range <<= 32;
            for (int i = 0; i < 4; ++i) {
                code = code << 8 | (next < limit ? *next++ : 0);
            }
        }
    }

    // `probability` is that of a 1, from 1 to 65,535 in 65,536. The second parameter is the bit
    // that an encoder would write: with it, both sides can run the very same model.
    U32 code_bit(U32 probability, U32 /*bit*/ = 0) {
        refill();
        const Size bound = (range >> 16) * probability;
        const U32 bit = code < bound ? 1 : 0;
#if SFX_FAST
        // Without a branch, which could not be predicted.
        const Size if_zero = Size{bit} - 1;
        code -= bound & if_zero;
        range = bit != 0 ? bound : range - bound;
#else
        code -= bit != 0 ? 0 : bound;
        range = bit != 0 ? bound : range - bound;
#endif
        return bit;
    }

    // Up to 28 bits, with all values equally likely.
    U32 code_plain(U32 width, U32 /*number*/ = 0) {
        refill();
        range >>= width;
        const Size number = smaller(code / range, (1 << width) - 1);
        code -= number * range;
        return static_cast<U32>(number);
    }
};

}  // namespace sfx
