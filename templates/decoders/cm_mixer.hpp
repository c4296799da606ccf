// cm's mixer: logistic mixing, as in PAQ. The inputs are stretched probabilities, and small
// contexts each select a set of weights for them. Where PAQ8 gives each set a mixer and mixes their
// outputs again, here the sets are simply added. That is less work, and a set that is seldom
// selected has only to learn how it differs from the others.
//
// Then comes an adaptive probability map (APM, or SSE), which corrects the result by what it has
// lacked before at about that value, in the first selector's context.
#pragma once

#include "decoders/cm_recipe.hpp"
#if SFX_VECTORS
#include "decoders/cm_vectors.hpp"
#else
#include "decoders/cm_lanes.hpp"
#endif

namespace sfx {

constexpr int cm_max_inputs = 2 * cm_row_size;
constexpr int cm_weight_bits = 16;  // behind the point

// The model selects one set itself, from the first few. The recipe's selectors share the others.
constexpr int cm_model_sets = 1 << 11;
constexpr int cm_selected_bits = 14;
constexpr int cm_set_count = cm_model_sets + (1 << cm_selected_bits);
constexpr int cm_starting_weight = 120000;  // of all inputs together

// Each set has its own learning rate. It starts with a boost over the recipe's, of which half is
// left at this age. The two stay below 256, so that a scaled error fits in 16 bits.
constexpr int cm_rate_boost = 192;
constexpr int cm_boost_age = 256;
constexpr int cm_rate_bits = 9;
// A smaller error is not worth the time to learn from.
constexpr int cm_least_error = 256;

constexpr int cm_apm_buckets = 8;    // of the mixer's log-odds
constexpr int cm_apm_fraction = 16;  // corrections are this much finer than log-odds
constexpr int cm_apm_rate = 512;  // a divisor of the error

struct CmMixer {
    short inputs[cm_max_inputs];
    short weights[cm_set_count * cm_max_inputs];
    short corrections[cm_set_count][cm_apm_buckets];
    U16 ages[cm_set_count];
    U32 least_rate;
    Size width;  // of a set, in whole rows

    void start(Size input_count, U32 learning_rate) {
        least_rate = learning_rate;
        width = input_count > cm_row_size ? cm_max_inputs : cm_row_size;
        for (Size i = 0; i < cm_model_sets * width; ++i) {
            weights[i] = static_cast<short>(cm_starting_weight / input_count);
        }
    }

    // `choices` are the numbers of `count` sets. The APM goes by the first.
    template <typename Coder>
    U32 code_mixed(Coder& coder, const Logistic& logistic, const Size* choices, Size count,
                   U32 bit) {
        short* sets[cm_max_selectors + 1];
        for (Size i = 0; i < count; ++i) {
            sets[i] = weights + choices[i] * width;
        }
        U32 sum = 0;
        for (Size row = 0; row < width; row += cm_row_size) {
#if SFX_VECTORS
            sum += vector_dot_product(inputs + row, sets, count, row);
#else
            sum += plain_dot_product(inputs + row, sets, count, row);
#endif
        }
        const int log_odds = clamp_to(static_cast<int>(sum) >> cm_weight_bits, max_log_odds);
        const U32 bucket = (log_odds + max_log_odds) * cm_apm_buckets / (2 * max_log_odds + 2U);
        short& correction = corrections[choices[0]][bucket];
        const int probability = logistic.squash(log_odds + correction / cm_apm_fraction);
        bit = coder.code_bit(probability, bit);

        const int error = static_cast<int>(bit << probability_bits) - probability;
        if (error / cm_least_error != 0) {
            correction = static_cast<short>(correction + error / cm_apm_rate);
            for (Size i = 0; i < count; ++i) {
                U16& age = ages[choices[i]];
                const U32 boost = cm_rate_boost * cm_boost_age / (U32{age} + cm_boost_age);
                age += boost > 0 ? 1 : 0;
                const int step = error * static_cast<int>(least_rate + boost) >> cm_rate_bits;
                for (Size row = 0; row < width; row += cm_row_size) {
#if SFX_VECTORS
                    vector_train(inputs + row, sets[i] + row, step);
#else
                    plain_train(inputs + row, sets[i] + row, step);
#endif
                }
            }
        }
        return bit;
    }
};

}  // namespace sfx
