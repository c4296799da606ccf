// What things cost to code, in integers, so that every machine makes the same choices.
#pragma once

#include <array>
#include <bit>
#include <span>

#include "support/bytes.hpp"

namespace sfxgen {

// Costs are in 256ths of a bit.
constexpr U32 cost_of_bit = 256;

constexpr U32 scaled_log2(Size number) {
    const int whole = std::bit_width(number) - 1;
    // Squaring a mantissa doubles its logarithm, which brings up the next bit.
    Size mantissa = number << (63 - whole) >> 33;
    U32 result = whole;
    for (U32 scale = 1; scale < cost_of_bit; scale *= 2) {
        mantissa = mantissa * mantissa >> 30;
        const Size carry = mantissa >> 31;
        result = result * 2 + carry;
        mantissa >>= carry;
    }
    return result;
}

// The order-0 entropy of symbols with these counts.
inline Size entropy_cost(std::span<const Size> counts) {
    Size total = 0;
    Size saved = 0;
    for (const Size count : counts) {
        total += count;
        saved += count > 1 ? count * scaled_log2(count) : 0;
    }
    return total > 0 ? total * scaled_log2(total) - saved : 0;
}

// Stands in for a RangeEncoder, and only adds up what the bits would cost.
struct CostCounter {
    static constexpr bool learns = false;
    static constexpr std::array<U16, 4096> costs = [] {
        std::array<U16, 4096> table{};
        for (Size i = 0; i < table.size(); ++i) {
            table[i] = 13 * cost_of_bit - scaled_log2(2 * i + 1);
        }
        return table;
    }();

    U32 total = 0;

    U32 code_bit(U32 probability, U32 bit) {
        total += costs[(probability ^ (bit - 1)) >> 4 & 4095];
        return bit;
    }

    U32 code_plain(U32 width, U32 number) {
        total += width * cost_of_bit;
        return number;
    }
};

}  // namespace sfxgen
