// The arithmetic of cm's mixer, in plain code. This is the definition; cm_vectors.hpp must give the
// very same numbers.
#pragma once

#include "decoders/logistic.hpp"

namespace sfx {

// Inputs and weights come in rows of this many, each row aligned to its size.
constexpr int cm_row_size = 16;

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

// Adds input * error / 2^14 to each weight of a row, rounded and with saturation.
inline void plain_train(const short* inputs, short* weights, int error) {
    for (int i = 0; i < cm_row_size; ++i) {
        const int sum = weights[i] + ((inputs[i] * error + (1 << 13)) >> 14);
        weights[i] = static_cast<short>(sum < -32768 ? -32768 : sum > 32767 ? 32767 : sum);
    }
}

}  // namespace sfx
