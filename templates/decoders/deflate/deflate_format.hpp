// Deflate (RFC 1951), with every choice that it leaves to an encoder made explicit, so that a
// stream that is read can be written again bit for bit.
#pragma once

#include "decoders/entropy/number_model.hpp"

namespace sfx {

constexpr U32 deflate_window = 32768;
constexpr U32 shortest_copy = 3;
constexpr U32 longest_copy = 258;
constexpr U32 longest_codeword = 15;
constexpr U32 longest_run_codeword = 7;

// The symbols of both codes lie in one array: literals, the end, lengths, and then distances.
constexpr U32 end_of_block = 256;
constexpr U32 first_length_symbol = 257;
constexpr U32 longest_copy_symbol = 285;
constexpr U32 first_distance_symbol = 288;
constexpr U32 distance_symbol_count = 32;
constexpr U32 deflate_symbol_count = first_distance_symbol + distance_symbol_count;

// A dynamic block's code lengths are run-length coded. Symbols 0 to 15 are one length each.
constexpr U32 repeat_symbol = 16;
constexpr U32 few_zeros_symbol = 17;
constexpr U32 many_zeros_symbol = 18;
constexpr U32 run_symbol_count = 19;
constexpr U32 fewest_run_codes = 4;
constexpr Byte run_symbol_order[run_symbol_count] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                     11, 4,  12, 3, 13, 2, 14, 1, 15};

enum BlockType { stored_type, fixed_type, dynamic_type };

// A copy, or with no distance one literal.
struct Token {
    U16 length;
    U16 distance;
};

struct LengthRun {
    Byte symbol;
    Byte count;

    U32 least() const { return symbol < repeat_symbol ? 1 : symbol < many_zeros_symbol ? 3 : 11; }

    U32 extra_bits() const {
        return symbol < repeat_symbol ? 0 : symbol < many_zeros_symbol ? symbol - 14 : 7;
    }
};

// All of a block but its tokens.
struct DeflateHeader {
    bool is_last;
    U32 type;
    U32 padding;  // the bits before a stored block's size
    Byte lengths[deflate_symbol_count];
    // Of a dynamic block.
    U32 literal_count;
    U32 distance_count;
    U32 run_code_count;
    Byte run_lengths[run_symbol_count];
    U32 run_count;
    LengthRun runs[deflate_symbol_count];

    // The symbol that the code length with this number belongs to.
    U32 symbol_at(U32 place) const {
        return place < literal_count ? place : place - literal_count + first_distance_symbol;
    }

    void use_fixed_codes() {
        for (U32 symbol = 0; symbol < deflate_symbol_count; ++symbol) {
            lengths[symbol] = symbol >= first_distance_symbol ? 5
                              : symbol < 144 || symbol >= 280 ? 8
                              : symbol < end_of_block         ? 9
                                                              : 7;
        }
    }
};

// Lengths and distances are like floating-point numbers: a symbol holds the exponent and the first
// bits, of which lengths have two and distances one, and extra bits follow it.
inline U32 extra_bits_of(U32 symbol, U32 precision) {
    return symbol >> precision > 0 ? (symbol >> precision) - 1 : 0;
}

inline U32 base_of(U32 symbol, U32 precision) {
    const U32 extra = extra_bits_of(symbol, precision);
    return (symbol - (extra << precision)) << extra;
}

inline U32 symbol_for(U32 value, U32 precision) {
    const U32 extra = floor_log2(value | 1 << precision) - precision;
    return (extra << precision) + (value >> extra);
}

inline U32 length_symbol_of(Token token) {
    return token.length == longest_copy
               ? longest_copy_symbol
               : first_length_symbol + symbol_for(token.length - shortest_copy, 2);
}

inline U32 distance_symbol_of(Token token) {
    return first_distance_symbol + symbol_for(token.distance - 1, 1);
}

// The canonical codewords for these lengths, with their first bit lowest. Fails if there are too
// many to tell apart.
inline bool make_codewords(const Byte* lengths, U32 count, U16* codewords) {
    U32 next[longest_codeword + 2] = {};
    for (U32 symbol = 0; symbol < count; ++symbol) {
        ++next[lengths[symbol] + 1];
    }
    next[1] = 0;
    for (U32 length = 2; length <= longest_codeword + 1; ++length) {
        next[length] = (next[length] + next[length - 1]) * 2;
    }
    for (U32 symbol = 0; symbol < count; ++symbol) {
        if (lengths[symbol] > 0) {
            U32 word = next[lengths[symbol]]++;
            word = (word & 0x5555) << 1 | (word >> 1 & 0x5555);
            word = (word & 0x3333) << 2 | (word >> 2 & 0x3333);
            word = (word & 0x0F0F) << 4 | (word >> 4 & 0x0F0F);
            codewords[symbol] =
                static_cast<U16>(((word & 255) << 8 | word >> 8) >> (16 - lengths[symbol]));
        }
    }
    return next[longest_codeword + 1] <= 2U << longest_codeword;
}

// The lowest byte first.
inline Size load_eight(const Byte* at) {
    return load_four(at) | Size{load_four(at + 4)} << 32;
}

inline U32 load_two(const Byte* at) {
    return at[0] | at[1] << 8;
}

inline U32 reverse_bytes(U32 word) {
    return word << 24 | (word & 0xFF00) << 8 | (word >> 8 & 0xFF00) | word >> 24;
}

}  // namespace sfx
