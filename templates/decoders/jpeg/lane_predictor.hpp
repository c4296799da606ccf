// A linear predictor that learns by normalised least mean squares, eight times side by side. Its
// inner loops go over the lanes, so that a compiler can vectorise them. Sums wrap around: on absurd
// input they only make a poor prediction, the same on both sides.
#pragma once

#include "decoders/entropy/logistic.hpp"
#include "decoders/entropy/number_model.hpp"
#include "decoders/jpeg/jpeg_format.hpp"

namespace sfx {

constexpr int lane_count = 8;
constexpr int predictor_inputs = 8;
constexpr int whole_factor = 1 << 20;

struct LaneInputs {
    int items[predictor_inputs][lane_count];
};

inline int wrapped_product(int first, int second) {
    return static_cast<int>(static_cast<U32>(first) * static_cast<U32>(second));
}

// The logarithm to base 2 in 16ths, linear between the powers. `value` is from 1 to 2^24.
inline int rough_log(int value) {
#if SFX_VECTORS
    // The conversion is exact, and there is an instruction for eight of them.
    const auto number = static_cast<float>(value);
    int bits = 0;
    ::__builtin_memcpy(&bits, &number, sizeof bits);
    return (bits >> 19) - 127 * 16;
#else
    const int whole = static_cast<int>(floor_log2(value));
    return whole * 16 + (value * 16 >> whole) - 16;
#endif
}

struct LanePredictor {
    U32 factors[predictor_inputs][lane_count];

    void predict(const LaneInputs& inputs, int* predictions) const {
        U32 sums[lane_count] = {};
#if SFX_VECTORS
#pragma GCC unroll 8
#endif
        for (int i = 0; i < predictor_inputs; ++i) {
            for (int lane = 0; lane < lane_count; ++lane) {
                sums[lane] += wrapped_product(static_cast<int>(factors[i][lane]) >> 10,
                                              inputs.items[i][lane]);
            }
        }
        for (int lane = 0; lane < lane_count; ++lane) {
            predictions[lane] = static_cast<int>(sums[lane]) >> 10;
        }
    }

    // `norms` begin with what keeps small inputs from moving the factors far, and are used up.
    void learn(const LaneInputs& inputs, const int* errors, int* norms, int pace) {
#if SFX_VECTORS
#pragma GCC unroll 8
#endif
        for (const auto& input : inputs.items) {
            for (int lane = 0; lane < lane_count; ++lane) {
                norms[lane] += absolute_of(input[lane]);
            }
        }
        int shifts[lane_count];
        int steps[lane_count];
        for (int lane = 0; lane < lane_count; ++lane) {
            shifts[lane] = rough_log(norms[lane]) >> 4;
            steps[lane] =
                wrapped_product(clamp_to(errors[lane], norms[lane]), pace) >> shifts[lane];
        }
#if SFX_VECTORS
#pragma GCC unroll 8
#endif
        for (int i = 0; i < predictor_inputs; ++i) {
            for (int lane = 0; lane < lane_count; ++lane) {
                factors[i][lane] +=
                    wrapped_product(steps[lane], inputs.items[i][lane]) >> shifts[lane];
            }
        }
    }
};

}  // namespace sfx
