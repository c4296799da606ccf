// How source text spells bytes: 13 bits in two characters, the low digit first, in base 91. The
// digits are printable ASCII without the space, the quote, the question mark (trigraphs) and the
// backslash, so no literal needs an escape.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr int text_base = 91;
constexpr int bits_per_pair = 13;
// 16,000 characters, which is within what Microsoft's compiler takes in one literal.
constexpr int pairs_per_literal = 8000;

inline int digit_value(int character) {
    return character - '!' - static_cast<int>(character > '"') - static_cast<int>(character > '?') -
           static_cast<int>(character > '\\');
}

inline Size pair_value(String pair) {
    return digit_value(pair[0]) + digit_value(pair[1]) * text_base;
}

}  // namespace sfx
