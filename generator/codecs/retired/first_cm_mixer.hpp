// cm's network, in two layers. Four mixers each weigh the same inputs, with a set of weights that a
// small context selects; a last one weighs their answers. The first layer works in 16 bits, in
// loops that compilers turn into vector code.
#pragma once

#include "decoders/entropy/logistic.hpp"

namespace sfx::first_cm {

constexpr int cm_inputs = 32;
constexpr int cm_mixers = 4;

struct CmMixer {
    short inputs[cm_inputs];                    // log-odds
    short weights[cm_mixers][2048][cm_inputs];  // in 4,096ths
    short shares[256][cm_mixers];               // in 262,144ths, less a quarter
    Logistic logistic;
    U32 updates;

    void start(U32 context_count) {
        logistic.build();
        for (auto& sets : weights) {
            for (auto& set : sets) {
                for (short& weight : set) {
                    weight = static_cast<short>(5000 / (context_count + 1));
                }
            }
        }
    }

    // `choices` are below 2,048, and the last is below 256.
    template <typename Coder>
    U32 code_mixed(Coder& coder, const U32* choices, U32 bit) {
        int sums[cm_mixers];
        int mixed = 0;
        short* share = shares[choices[cm_mixers - 1]];
        for (int mixer = 0; mixer < cm_mixers; ++mixer) {
            const short* set = weights[mixer][choices[mixer]];
            int sum = 0;
            for (int i = 0; i < cm_inputs; ++i) {
                sum += set[i] * inputs[i];
            }
            sums[mixer] = clamp_to(sum >> 12, max_log_odds);
            mixed += sums[mixer] * ((share[mixer] >> 4) + 4096);
        }
        const int probability = logistic.squash(mixed >> 14);
        bit = coder.code_bit(probability, bit);
        const int target = static_cast<int>(bit) << 16;
        if ((target - probability) / 256 == 0) {
            return bit;  // too little to learn
        }
        const int rate = 36 + 90 * 1024 / (++updates / 128 + 1024);
        for (int mixer = 0; mixer < cm_mixers; ++mixer) {
            share[mixer] =
                static_cast<short>(share[mixer] + (target - probability) * sums[mixer] / 131072);
            const auto error =
                static_cast<short>((target - logistic.squash(sums[mixer])) * rate >> 8);
            short* set = weights[mixer][choices[mixer]];
            short changes[cm_inputs];
            for (int i = 0; i < cm_inputs; ++i) {
                changes[i] = static_cast<short>(inputs[i] * error >> 16);
            }
            for (int i = 0; i < cm_inputs; ++i) {
                set[i] = static_cast<short>(set[i] + (static_cast<short>(changes[i] + 1) >> 1));
            }
        }
        return bit;
    }
};

}  // namespace sfx::first_cm
