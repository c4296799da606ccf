// What the match finders and parsers share.
#pragma once

#include <bit>
#include <cstring>

#include "support/bytes.hpp"

namespace sfxgen {

struct Match {
    U32 length = 0;
    U32 distance = 0;
};

// Little-endian on every machine, since hashes of it decide the output.
inline Size load_word(const Byte* at) {
    Size word = 0;
    std::memcpy(&word, at, sizeof word);
    return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

// A hash of the first `count` of 8 readable bytes. Its top bits are the good ones.
inline Size hash_of_start(const Byte* at, int count) {
    return (load_word(at) << (64 - 8 * count)) * 0x9E3779B97F4A7C15;
}

inline U32 common_length(const Byte* first, const Byte* second, Size limit) {
    Size length = 0;
    for (; length + 8 <= limit; length += 8) {
        if (const Size difference = load_word(first + length) ^ load_word(second + length)) {
            return length + std::countr_zero(difference) / 8;
        }
    }
    while (length < limit && first[length] == second[length]) {
        ++length;
    }
    return length;
}

// The inverse of sfx::class_start.
inline U32 class_of(U32 number, U32 precision) {
    const U32 width = std::bit_width(number >> precision | 1) - 1;
    return (width << precision) + (number >> width);
}

}  // namespace sfxgen
