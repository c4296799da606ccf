// The arithmetic of cm's mixer, in plain code. This is the definition; cm_vectors.hpp must give the
// very same numbers.
#pragma once

#include "decoders/entropy/logistic.hpp"

namespace sfx {

// Inputs and weights come in rows of this many, aligned to 16 bytes.
constexpr int cm_row_size = 16;
constexpr int cm_train_bits = 14;
constexpr int cm_max_weight = 32767;

// Of one row of inputs with the row that lies at `offset` in each set; modulo 2^32.
inline U32 plain_dot_product(const short* inputs, short* const* sets, Size count, Size offset) {
    U32 sum = 0;
    for (Size set = 0; set < count; ++set) {
        const short* weights = sets[set] + offset;
        for (int i = 0; i < cm_row_size; ++i) {
            sum += inputs[i] * weights[i];
        }
    }
    return sum;
}

// Adds input * error / 2^cm_train_bits to each weight of a row, rounded and with saturation. No
// input is beyond max_log_odds, and the error fits in 16 bits.
inline void plain_train(const short* inputs, short* weights, int error) {
    for (int i = 0; i < cm_row_size; ++i) {
        const int sum =
            weights[i] + ((inputs[i] * error + (1 << (cm_train_bits - 1))) >> cm_train_bits);
        weights[i] = static_cast<short>(sum < ~cm_max_weight  ? ~cm_max_weight
                                        : sum > cm_max_weight ? cm_max_weight
                                                              : sum);
    }
}

}  // namespace sfx
