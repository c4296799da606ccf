// The one measure by which packing chooses:
//
//     cost = payload bytes + decoder bytes + rate * estimated seconds to decode
//
// Times come from tables of speeds on a reference machine (one core of an AMD EPYC), never from a
// clock, and all arithmetic is in integers. So every machine makes the same choices.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

using Picoseconds = Size;
constexpr Picoseconds nanosecond = 1000;

// What an encoder has written. A run of equal bytes counts as a match.
struct TokenCounts {
    Size literals = 0;
    Size matches = 0;
};

struct DecodeSpeed {
    Picoseconds per_byte = 0;  // of output
    Picoseconds per_literal = 0;
    Picoseconds per_match = 0;

    constexpr Picoseconds time(Size bytes, TokenCounts tokens = {}) const {
        return bytes * per_byte + tokens.literals * per_literal + tokens.matches * per_match;
    }
};

// How many bytes of output a second of the recipient's time is worth.
struct Rate {
    Size bytes_per_second = 0;

    // Dividing twice keeps days of decoding at gigabytes a second within 64 bits.
    constexpr Size price(Picoseconds time) const {
        return time / 1'000'000 * bytes_per_second / 1'000'000;
    }
    constexpr Size cost(Size bytes, Picoseconds time) const { return bytes + price(time); }
};

}  // namespace sfxgen
