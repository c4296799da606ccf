// cm's last stage: an adaptive probability map (APM, or SSE). For the byte before and the node, it
// learns how far the mixer's probability has been off at each of a few log-odds, and interpolates
// between the two nearest. As in PAQ, the result is averaged with the mixer's own.
#pragma once

#include "decoders/entropy/logistic.hpp"

namespace sfx {

constexpr int cm_apm_contexts = 1 << 16;
constexpr int cm_apm_spacing = 256;  // of the points, in log-odds
constexpr int cm_apm_points = 2 * (max_log_odds + 1) / cm_apm_spacing + 1;
constexpr int cm_apm_rate = 64;  // a divisor of the error

struct CmApm {
    // Half of what the probability has lacked, so that adding one takes the average.
    short corrections[cm_apm_contexts][cm_apm_points];

    template <typename Coder>
    U32 code_refined(Coder& coder, Size context, int log_odds, int probability, U32 bit) {
        constexpr int one = 1 << probability_bits;
        const U32 place = log_odds + max_log_odds + 1;
        short* points = corrections[context] + place / cm_apm_spacing;
        const int upper = static_cast<int>(place % cm_apm_spacing);
        const int lower = cm_apm_spacing - upper;
        const int correction = (points[0] * lower + points[1] * upper) / cm_apm_spacing;
        bit = coder.code_bit(clamp_to(probability + correction - one / 2, one / 2 - 1) + one / 2,
                             bit);
        const int error = (static_cast<int>(bit) * one - probability) / 2 - correction;
        points[0] = static_cast<short>(points[0] + error * lower / (cm_apm_spacing * cm_apm_rate));
        points[1] = static_cast<short>(points[1] + error * upper / (cm_apm_spacing * cm_apm_rate));
        return bit;
    }
};

}  // namespace sfx
