// Reads the payload bit by bit, the highest of each byte first. That is slow, but one short
// function then serves the blocks' headers and their data.
#pragma once

#include "programs/embedded/payload.hpp"

namespace sfx {

inline Size bit_position = SFX_FIRST_BIT;

// After damage it may run past the end, and then starts over.
inline Size read_bits(Size count) {
    Size value = 0;
    for (; count != 0; --count) {
        const Size at = (bit_position++ ^ 7) % SFX_BIT_COUNT;
#if SFX_BYTE_ARRAY
        value += value + (payload[at / 8] >> at % 8) % 2;
#else
        String pair = literals[at / bits_per_pair / pairs_per_literal] +
                      at / bits_per_pair % pairs_per_literal * 2;
        value +=
            value +
            ((digit_value(*pair) + digit_value(pair[1]) * text_base) >> at % bits_per_pair) % 2;
#endif
    }
    return value;
}

// Seven bits a byte, the lowest first; the top bit says that more follow.
inline Size read_number() {
    const Size byte = read_bits(8);
    return byte > 127 ? byte + read_number() * 128 - 128 : byte;
}

}  // namespace sfx
