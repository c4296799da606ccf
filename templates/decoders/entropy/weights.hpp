// Logistic regression over a few contexts. Each holds a weight for the bit, and the weights are
// simply added as log-odds: most of the gain of a mixer, for no multiplication.
#pragma once

#include "decoders/entropy/logistic.hpp"

namespace sfx {

// In 16ths of the unit of log-odds.
using Weight = short;

// The probability for any sum of four weights, so that it need not be clamped.
struct Probabilities {
    Logistic logistic;
#if SFX_FAST
    U16 by_sum[1 << 14];

    void build() {
        logistic.build();
        for (int i = 0; i < 1 << 14; ++i) {
            by_sum[i] = static_cast<U16>(logistic.squash(i - (1 << 13)));
        }
    }

    int of_sum(Signed sum) const {
        return by_sum[(sum >> 4) + (1 << 13)];
    }
#else
    void build() {
        logistic.build();
    }
    int of_sum(int sum) const {
        return logistic.squash(sum >> 4);
    }
#endif
};

// The weights for one bit.
struct Weighing {
    Weight& first;
    Weight& second;
    Weight& third;
    Weight& fourth;

    int predict(const Probabilities& probabilities) const {
        return probabilities.of_sum(first + second + third + fourth);
    }

    // The error is the bit less its probability, and the rate is in 65,536ths. A weight that
    // overflows only makes a poor prediction, the same on both sides.
    void learn(int error, int rate) {
        const int change = (error * rate + 32768) >> 16;
        first = static_cast<Weight>(first + change);
        second = static_cast<Weight>(second + change);
        third = static_cast<Weight>(third + change);
        fourth = static_cast<Weight>(fourth + change);
    }

    // Takes what an encoder writes and returns what a decoder reads.
    template <typename Coder>
    U32 code(Coder& coder, const Probabilities& probabilities, int rate, U32 bit) {
        const int probability = predict(probabilities);
        bit = coder.code_bit(probability, bit);
        if (coder.learns) {
            learn(static_cast<int>(bit) * 65536 - probability, rate);
        }
        return bit;
    }
};

}  // namespace sfx
