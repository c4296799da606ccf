// cm's mixer: logistic mixing, as in PAQ. The inputs are stretched probabilities, and small
// contexts each select a set of weights for them. Where PAQ8 gives each set a mixer and mixes their
// outputs again, here the sets are simply added. That is less work, and a set that is seldom
// selected has only to learn how it differs from the others.
#pragma once

#include "decoders/methods/cm_setup.hpp"
#if SFX_VECTORS
#include "decoders/methods/cm_vectors.hpp"
#else
#include "decoders/methods/cm_lanes.hpp"
#endif

namespace sfx {

constexpr int cm_max_inputs = 2 * cm_row_size;
constexpr int cm_weight_bits = 16;  // behind the point

// The model selects one set itself, from the first few. The setup's selectors share the others.
constexpr int cm_model_sets = 1 << 11;
constexpr int cm_selected_bits = 14;
constexpr int cm_set_count = cm_model_sets + (1 << cm_selected_bits);
constexpr int cm_starting_weight = 120000;  // of all inputs together

// Each set has its own learning rate. It starts with a boost over the setup's, of which half is
// left at this age. The two stay below 256, so that a scaled error fits in 16 bits.
constexpr int cm_rate_boost = 192;
constexpr int cm_boost_age = 256;
constexpr int cm_rate_bits = 9;
// A smaller error is not worth the time to learn from.
constexpr int cm_least_error = 512;

struct CmMixer {
    short inputs[cm_max_inputs];
    short weights[cm_set_count * cm_max_inputs];
    U16 ages[cm_set_count];
    short* sets[cm_max_selectors + 1];  // of the last mix
    U32 least_rate;
    Size width;  // of a set, in whole rows

    void start(Size input_count, U32 learning_rate) {
        least_rate = learning_rate;
        width = input_count > cm_row_size ? cm_max_inputs : cm_row_size;
        for (Size i = 0; i < cm_model_sets * width; ++i) {
            weights[i] = static_cast<short>(cm_starting_weight / input_count);
        }
    }

    // The log-odds of a 1, by the `count` sets with these numbers.
    int mix(const Size* choices, Size count) {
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
        return clamp_to(static_cast<int>(sum) >> cm_weight_bits, max_log_odds);
    }

    // The error is the bit less the probability that they gave to a 1.
    void train(const Size* choices, Size count, int error) {
        if (error / cm_least_error == 0) {
            return;
        }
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
};

}  // namespace sfx
