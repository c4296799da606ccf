// Codes a number as binary decisions, by logistic regression. Each of four contexts has a row with
// a weight for every decision, and the weights are added as log-odds.
#pragma once

#include "decoders/entropy/logistic.hpp"
#include "decoders/entropy/number_model.hpp"
#include "decoders/jpeg/jpeg_format.hpp"

namespace sfx {

// The places of the decisions in a row.
constexpr int nonzero_decision = 0;
constexpr int sign_decision = 1;
constexpr int width_decisions = 2;  // in unary, and the last serves all greater widths
constexpr int mantissa_decisions = 9;
constexpr int value_decision_count = 16;
constexpr int count_decision_count = 80;

constexpr int weight_unit = 256;  // of log-odds

// A weight that overflows only makes a poor prediction, the same on both sides.
using WideWeight = U32;

// The probability for any sum of weights, so that it need not be clamped.
struct WideLogistic {
    static constexpr int size = 1 << 14;

    Logistic logistic;
    U16 by_sum[size];

    void build() {
        logistic.build();
        for (int i = 0; i < size; ++i) {
            by_sum[i] = static_cast<U16>(logistic.squash(i < size / 2 ? i : i - size));
        }
    }

    int of_sum(U32 sum) const { return by_sum[sum / weight_unit % size]; }
};

struct Regression {
    const WideLogistic& probabilities;
    int rate;  // in 65,536ths
    WideWeight* first_row;
    WideWeight* second_row;
    WideWeight* third_row;
    WideWeight* fourth_row;

    template <typename Coder>
    bool decide(Coder& coder, Size at, bool is_set) {
        const int probability =
            probabilities.of_sum(first_row[at] + second_row[at] + third_row[at] + fourth_row[at]);
        const U32 bit = coder.code_bit(probability, is_set ? 1 : 0);
        const int change = ((static_cast<int>(bit << 16) - probability) * rate + 32768) >> 16;
        first_row[at] += change;
        second_row[at] += change;
        third_row[at] += change;
        fourth_row[at] += change;
        return bit != 0;
    }

    // The number of bits below the highest of a magnitude, which is at most `widest`.
    template <typename Coder>
    U32 code_width(Coder& coder, U32 magnitude, U32 widest) {
        U32 width = 0;
        while (width < widest &&
               decide(coder, width_decisions + smaller(width, 6), magnitude >> width > 1)) {
            ++width;
        }
        return width;
    }

    // Of a magnitude below 4096. Only the first bit of the mantissa is worth a model.
    template <typename Coder>
    int code_value(Coder& coder, int value) {
        if (!decide(coder, nonzero_decision, value != 0)) {
            return 0;
        }
        const int sign = decide(coder, sign_decision, value < 0) ? -1 : 1;
        const U32 given = absolute_of(value);
        const U32 width = code_width(coder, given, 11);
        if (width == 0) {
            return sign;
        }
        const U32 rest = width - 1;
        const U32 top =
            decide(coder, mantissa_decisions + smaller(rest, 6), (given >> rest) % 2 > 0) ? 3 : 2;
        const U32 low = rest > 0 ? coder.code_plain(rest, given % (1 << rest)) : 0;
        return sign * static_cast<int>(top << rest | low);
    }

    // Below 64.
    template <typename Coder>
    int code_count(Coder& coder, U32 count) {
        if (!decide(coder, nonzero_decision, count > 0)) {
            return 0;
        }
        const U32 width = code_width(coder, count, 5);
        U32 node = 1;
        for (U32 left = width; left-- > 0;) {
            const Size at = mantissa_decisions + (1 << width) + node;
            node = node * 2 + (decide(coder, at, (count >> left) % 2 > 0) ? 1 : 0);
        }
        return static_cast<int>(node);
    }
};

}  // namespace sfx
