// Adaptive models for side information, most of which is all but certain: a flag that learns fast
// and then comes very near to a probability of 1, and numbers made of such flags.
#pragma once

#include "basics.hpp"

namespace sfx {

// `value` is not 0.
inline U32 floor_log2(U32 value) {
#ifdef __GNUC__
    return 31 - ::__builtin_clz(value);
#else
    U32 log = 0;
    while (value >> log > 1) {
        ++log;
    }
    return log;
#endif
}

// The learning rate falls with the count, so that early on the probability is about the mean.
struct Flag {
    static constexpr int count_bits = 8;
    static constexpr int most_counted = 254;
    static constexpr int certain = (1 << 22) - 1;

    int state;  // the probability of a 1, from -certain to certain, above the count

    template <typename Coder>
    bool code(Coder& coder, bool is_set) {
        const int count = state & ((1 << count_bits) - 1);
        int belief = state >> count_bits;
        const U32 bit = coder.code_bit(((belief >> 7) + 32768) | 1, is_set ? 1 : 0);
        belief += ((bit != 0 ? certain : -certain) - belief) >> floor_log2(count + 2);
        state = belief * (1 << count_bits) + count + (count < most_counted ? 1 : 0);
        return bit != 0;
    }
};

// Codes `width` bits, the highest first, each in the context of those before it.
template <typename Coder>
U32 code_flags(Coder& coder, Flag* tree, U32 width, U32 number) {
    U32 node = 1;
    for (U32 left = width; left-- > 0;) {
        node = node * 2 + (tree[node].code(coder, (number >> left & 1) != 0) ? 1 : 0);
    }
    return node & ((1 << width) - 1);
}

// An Elias gamma code for numbers below 2^28, whose width and first bits are modelled.
struct NumberModel {
    static constexpr U32 modelled_bits = 3;
    static constexpr U32 widest = 28;

    Flag widths[32];
    Flag tops[widest + 1][1 << modelled_bits];

    template <typename Coder>
    U32 code(Coder& coder, Size number) {
        const U32 shifted = static_cast<U32>(number) + 1;
        const U32 width = static_cast<U32>(
            smaller(code_flags(coder, widths, 5, floor_log2(shifted | 1)), widest));
        const U32 rest = width > modelled_bits ? width - modelled_bits : 0;
        const U32 top = code_flags(coder, tops[width], width - rest, shifted >> rest);
        const U32 low = rest > 0 ? coder.code_plain(rest, shifted & ((1 << rest) - 1)) : 0;
        return (1 << width | top << rest | low) - 1;
    }
};

// For a number that is often the same as the last time.
struct SteadyNumber {
    U32 last;
    bool has_repeated;
    Flag repeats[2];
    NumberModel changes;

    template <typename Coder>
    U32 code(Coder& coder, Size number) {
        has_repeated = repeats[has_repeated ? 1 : 0].code(coder, number == last);
        last = has_repeated ? last : changes.code(coder, number);
        return last;
    }
};

}  // namespace sfx
