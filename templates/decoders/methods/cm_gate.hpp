// Says, in a fraction of the time that mixing takes, how likely the longer match is to miss the
// next byte. It is logistic regression: each of a few contexts holds a weight, and they add up to
// log-odds.
#pragma once

#include "decoders/methods/cm_features.hpp"

namespace sfx {

constexpr int cm_gate_contexts = 5;
constexpr int cm_gate_bits = 17;
constexpr int cm_gate_fraction = 16;  // weights are this much finer than log-odds
constexpr int cm_gate_rate = 7;       // a shift of the error

struct CmGate {
    short weights[1 << cm_gate_bits];
    Size places[cm_gate_contexts];

    int miss_log_odds(const Size* items) {
        const Size expected = items[cm_expected] % 256;
        // Which other predictions agree: the other match and the four nearest samples; and in each
        // indirect context, the last follower, the last two, or all four.
        Size neighbours = items[cm_expected] >> 8 == expected ? 1 : 0;
        Size followers = 0;
        for (int i = 0; i < cm_indirect_count; ++i) {
            neighbours = neighbours * 2 + (items[cm_west + i] % 256 == expected ? 1 : 0);
            const Size differences = items[cm_after_byte + i] ^ expected * 0x01010101;
            followers = followers * 4 + (differences % 256 == 0 ? 1 : 0) +
                        (differences % 65536 == 0 ? 1 : 0) + (differences == 0 ? 1 : 0);
        }
        const Size grade = items[cm_grades] % 256;
        const Size contexts[] = {items[cm_grades] << 8 | neighbours, followers << 8 | grade,
                                 (grade << 8 | neighbours) << 8 | expected,
                                 items[cm_bytes] % (1 << 24) << 8 | expected,
                                 items[cm_shape] << 32 | expected};
        int sum = 0;
        for (Size i = 0; i < cm_gate_contexts; ++i) {
            places[i] = cm_hash(contexts[i] * cm_gate_contexts + i) >> (64 - cm_gate_bits);
            sum += weights[places[i]];
        }
        return sum / cm_gate_fraction;
    }

    void learn_miss(int error) {
        const int change = ((error >> (cm_gate_rate - 1)) + 1) >> 1;
        for (const Size place : places) {
            weights[place] = static_cast<short>(weights[place] + change);
        }
    }
};

}  // namespace sfx
