// The simplest adaptive models: the probability of a bit, and a tree of those for a small number.
#pragma once

#include "basics.hpp"

namespace sfx {

// The probability of a 1 in 65,536ths, less a half, so that zeroed memory knows nothing.
using Counter = short;
constexpr int counter_offset = 32768;
constexpr int counter_rate = 6;
// What a counter moves towards: just short of either end.
constexpr int counter_floor = 32512;
constexpr int counter_span = 65280;

// Moves a counter 1/2^rate of the way to the bit. It never quite arrives, so no probability is 0.
inline void adapt(Counter& counter, U32 bit, int rate) {
    counter = static_cast<Counter>(
        counter + ((static_cast<int>(bit) * counter_span - counter_floor - counter) >> rate));
}

template <typename Coder>
U32 code_counted(Coder& coder, Counter& counter, U32 bit) {
    bit = coder.code_bit(counter + counter_offset, bit);
    if (coder.learns) {
        adapt(counter, bit, counter_rate);
    }
    return bit;
}

// Codes `width` bits, the highest first, each in the context of those before it. `probability_at`
// gives the probability at a node of that tree, and `learn` is told the node, its probability and
// its bit.
template <typename Coder, typename ProbabilityAt, typename Learn>
U32 code_path(Coder& coder, U32 width, U32 number, ProbabilityAt probability_at, Learn learn) {
    Size node = 1;
    const auto step = [&](int probability, U32 left) {
        const U32 bit = coder.code_bit(probability, number >> left & 1);
        if (coder.learns) {
            learn(node, probability, bit);
        }
        node = node * 2 + bit;
        return bit;
    };
#if SFX_FAST
    // Each bit waits for the one before, so both probabilities that may follow are fetched
    // meanwhile.
    if (coder.learns && width > 0) {
        int probability = probability_at(1);
        for (U32 left = width - 1; left > 0; --left) {
            const int after_zero = probability_at(node * 2);
            const int after_one = probability_at(node * 2 + 1);
            probability = step(probability, left) != 0 ? after_one : after_zero;
        }
        step(probability, 0);
        return static_cast<U32>(node - (1 << width));
    }
#endif
    for (U32 left = width; left-- > 0;) {
        step(probability_at(node), left);
    }
    return static_cast<U32>(node - (1 << width));
}

template <typename Coder>
U32 code_tree(Coder& coder, Counter* nodes, U32 width, U32 number) {
    return code_path(
        coder, width, number, [&](Size node) { return nodes[node] + counter_offset; },
        [&](Size node, int /*probability*/, U32 bit) { adapt(nodes[node], bit, counter_rate); });
}

}  // namespace sfx
