// A canonical prefix code, decoded by one table look-up per symbol.
//
// Only the code lengths are stored, in 4 bits each: 0 to 12 is the length of the next symbol (0 if
// it is absent), and 13, 14 and 15 skip 4, 16 and 64 absent symbols. Codewords are dealt out in
// order of length, then of symbol. The limit of 12 bits keeps the table in the first-level cache.
#pragma once

#include "decoders/entropy/bit_reader.hpp"

namespace sfx {

constexpr int max_code_length = 12;
constexpr int max_prefix_symbols = 512;

struct PrefixTable {
    // For each value of the next 12 bits: symbol * 64 + code length. A 64-bit shift by an entry
    // needs no mask on common processors.
    U16 entries[1 << max_code_length];

    // Fails unless the lengths make a complete code.
    bool read(BitReader& bits, Size symbol_count) {
        Byte lengths[max_prefix_symbols] = {};
        for (Size symbol = 0; symbol < symbol_count;) {
            const Size item = bits.read(4);
            if (item > max_code_length) {
                symbol += 1 << (item - max_code_length) * 2;
            } else {
                lengths[symbol++] = static_cast<Byte>(item);
            }
        }
        Size filled = 0;
        for (Size length = 1; length <= max_code_length; ++length) {
            for (Size symbol = 0; symbol < symbol_count; ++symbol) {
                if (lengths[symbol] == length) {
                    for (Size copies = 1 << (max_code_length - length); copies > 0; --copies) {
                        entries[filled++ % (1 << max_code_length)] =
                            static_cast<U16>(symbol * 64 + length);
                    }
                }
            }
        }
        return filled == 1 << max_code_length;
    }

    Size decode(BitReader& bits) const {
        const Size entry = entries[bits.window() >> (64 - max_code_length)];
        bits.position += entry % 64;
        return entry / 64;
    }
};

}  // namespace sfx
