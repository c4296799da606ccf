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

// Codes `width` bits, the highest first, each in the context of those before it. `chance_at` gives
// the chance at a node of that tree, and `learn` is told the node, its chance and its bit.
template <typename Coder, typename ChanceAt, typename Learn>
U32 code_path(Coder& coder, U32 width, U32 number, ChanceAt chance_at, Learn learn) {
    Size node = 1;
    const auto step = [&](int chance, U32 left) {
        const U32 bit = coder.code_bit(chance, number >> left & 1);
        if (coder.learns) {
            learn(node, chance, bit);
        }
        node = node * 2 + bit;
        return bit;
    };
#if SFX_FAST
    // Each bit waits for the one before, so both chances that may follow are fetched meanwhile.
    if (coder.learns && width > 0) {
        int chance = chance_at(1);
        for (U32 left = width - 1; left > 0; --left) {
            const int after_zero = chance_at(node * 2);
            const int after_one = chance_at(node * 2 + 1);
            chance = step(chance, left) != 0 ? after_one : after_zero;
        }
        step(chance, 0);
        return static_cast<U32>(node - (1 << width));
    }
#endif
    for (U32 left = width; left-- > 0;) {
        step(chance_at(node), left);
    }
    return static_cast<U32>(node - (1 << width));
}

template <typename Coder>
U32 code_tree(Coder& coder, Counter* nodes, U32 width, U32 number) {
    return code_path(
        coder, width, number, [&](Size node) { return nodes[node] + 32768; },
        [&](Size node, int /*chance*/, U32 bit) { adapt(nodes[node], bit, 6); });
}

}  // namespace sfx
