// An adaptive distribution over 16 symbols, small enough for one vector register. It replaces four
// binary decisions by one step, as in Oodle's LZNA.
//
// The plain code here is the definition; distribution_vectors.hpp must give the very same numbers.
// Its loops go over all 16 lanes in 16 bits, so that a compiler can vectorise them.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr int distribution_bits = 15;
constexpr int distribution_total = 1 << distribution_bits;
// The most that the starts of the symbols can move; the rest keeps each symbol possible.
constexpr int distribution_span = distribution_total - 16;

inline short step_towards(short lane, short target, short negated_rate) {
    return static_cast<short>(lane + (static_cast<short>(lane - target) * negated_rate >> 16));
}

// Lanes 1 to 15 are the cumulative frequencies, where the symbols start. Symbol 0 starts at 0, so
// lane 0 is free to hold the learning rate, in 65,536ths. It is negated, so that a search never
// finds it above a slot. Vector code needs the distribution aligned to its size.
struct Distribution {
    short lanes[16];

    int start_of(U32 symbol) const {
        return symbol == 0 ? 0 : symbol == 16 ? distribution_total : lanes[symbol];
    }

    // Each lane moves towards its target by the rate. So does the rate itself, which makes it fall
    // as 1/n at first: a new distribution is the plain average of what it has seen.
    void learn(U32 symbol, int last_rate) {
        const short rate = lanes[0];
        const auto last_below = static_cast<short>(symbol);
        for (short i = 0; i < 16; ++i) {
            const auto target = static_cast<short>(i + (i > last_below ? distribution_span : 0));
            lanes[i] = step_towards(lanes[i], target, rate);
        }
        lanes[0] = step_towards(rate, static_cast<short>(-last_rate), rate);
    }
};

// Starts the distributions that fill so many bytes: all symbols are alike, and learning is quick.
inline void make_even(void* tables, Size size) {
    auto* each = static_cast<Distribution*>(tables);
    for (Size left = size / sizeof(Distribution); left > 0; --left, ++each) {
        for (int i = 0; i < 16; ++i) {
            each->lanes[i] = static_cast<short>(i == 0 ? -16000 : i * (distribution_total / 16));
        }
    }
}

// One distribution for the low half of a byte after each high half, and one for the high half.
struct ByteDistributions {
    Distribution halves[17];
};

template <typename Coder>
U32 code_halves(Coder& coder, ByteDistributions& first, ByteDistributions& second, U32 byte) {
    const U32 high = coder.code_mixed(first.halves[16], second.halves[16], byte / 16);
    return high * 16 + coder.code_mixed(first.halves[high], second.halves[high], byte % 16);
}

// A symbol's part of `distribution_total`.
struct Interval {
    U32 symbol;
    U32 start;
    U32 frequency;
};

// In the average of two distributions, which may be the same one.
inline Interval interval_of(const Distribution& first, const Distribution& second, U32 symbol) {
    const U32 start = (first.start_of(symbol) + second.start_of(symbol) + 1) / 2;
    return {symbol, start,
            (first.start_of(symbol + 1) + second.start_of(symbol + 1) + 1) / 2 - start};
}

// Two distributions that are averaged end at a faster rate than one alone, since each covers for
// the other's noise.
constexpr int rate_when_alone = 450;
constexpr int rate_when_mixed = 1800;

// Each function finds the symbol that holds `slot`, and learns it.
struct PlainSearch {
    // NOLINTNEXTLINE(readability-convert-member-functions-to-static): decoders take an object
    Interval search(const Distribution& first, const Distribution& second, int slot) const {
        const auto is_below = [&](int i) {
            return static_cast<U16>(first.lanes[i] + second.lanes[i]) <= static_cast<U16>(2 * slot);
        };
        U16 symbol = is_below(0) ? 0xFFFF : 0;  // which takes lane 0 out of the count
        for (int i = 0; i < 16; ++i) {
            symbol = static_cast<U16>(symbol + (is_below(i) ? 1 : 0));
        }
        return interval_of(first, second, symbol);
    }

    Interval take_alone(Distribution& only, int slot) const {
        const Interval interval = search(only, only, slot);
        only.learn(interval.symbol, rate_when_alone);
        return interval;
    }

    Interval take_mixed(Distribution& first, Distribution& second, int slot) const {
        const Interval interval = search(first, second, slot);
        first.learn(interval.symbol, rate_when_mixed);
        second.learn(interval.symbol, rate_when_mixed);
        return interval;
    }
};

}  // namespace sfx
