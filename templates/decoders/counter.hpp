// The simplest adaptive models: the chance of a bit, and a tree of those for a small number.
#pragma once

#include "basics.hpp"

namespace sfx {

// The chance of a 1 in 65,536ths, less a half, so that zeroed memory knows nothing.
using Counter = short;

// Moves a counter 1/2^rate of the way to the bit. It never quite arrives, so no chance is 0.
inline void adapt(Counter& counter, U32 bit, int rate) {
    counter =
        static_cast<Counter>(counter + ((static_cast<int>(bit) * 65280 - 32512 - counter) >> rate));
}

template <typename Coder>
U32 code_counted(Coder& coder, Counter& counter, U32 bit) {
    bit = coder.code_bit(counter + 32768, bit);
    if (coder.learns) {
        adapt(counter, bit, 6);
    }
    return bit;
}

// Codes `width` bits, the highest first, each in the context of those before it.
template <typename Coder>
U32 code_tree(Coder& coder, Counter* nodes, U32 width, U32 number) {
    U32 node = 1;
    for (U32 left = width; left-- > 0;) {
        node = node * 2 + code_counted(coder, nodes[node], number >> left & 1);
    }
    return node - (1 << width);
}

}  // namespace sfx
