// What cm remembers of the bits seen in one context, and what it expects from that.
//
// A counter has 16 bits. The top five are a bit history: up to four bits behind a leading 1, less
// one, so that a new counter is 0. To that is added the stretched probability of a 1, which is the
// memory of all older bits. The top eleven bits are the counter's state. As in PAQ, a state is not
// believed: a state map learns the probability that each state has really had.
#pragma once

#include "decoders/entropy/logistic.hpp"

namespace sfx {

constexpr int cm_state_shift = 5;
constexpr int cm_state_count = 1 << 11;
constexpr int cm_history_unit = 1 << 11;
constexpr int cm_full_history = 16;
// The probability moves towards a bit by cm_step over a divisor, which grows by cm_step with each
// bit of history, and leaps once that is full.
constexpr int cm_step = 4;
constexpr int cm_first_divisor = 5;
constexpr int cm_last_divisor = 80;

// A state map holds probabilities in 22 bits, of which `stretch` takes the top 12.
constexpr int cm_map_bits = 22;
constexpr int cm_stretch_bits = 12;

struct CmStates {
    Logistic logistic;
    short stretched[1 << cm_stretch_bits];
    short moves[2][cm_state_count];  // what a bit adds to a counter
    int priors[cm_state_count];      // for a state map

    int stretch(int probability) const {
        return stretched[probability >> (cm_map_bits - cm_stretch_bits)];
    }

    void build() {
        constexpr int finer = 1 << (cm_map_bits - probability_bits);
        constexpr int stretch_step = 1 << (probability_bits - cm_stretch_bits);
        logistic.build();
        for (int log_odds = -max_log_odds, at = 0; at < 1 << cm_stretch_bits; ++at) {
            while (logistic.squash(log_odds) < at * stretch_step + stretch_step / 2) {
                ++log_odds;
            }
            stretched[at] = static_cast<short>(log_odds);
        }
        constexpr int half_state = 1 << (cm_state_shift - 1);
        constexpr int bound = cm_history_unit / 2 - half_state;
        for (int state = 0; state < cm_state_count; ++state) {
            const int middle = state == 0 ? 0 : (state << cm_state_shift) + half_state;
            const int history = (middle + bound + half_state) / cm_history_unit + 1;
            const int log_odds = middle - (history - 1) * cm_history_unit;
            const int prior = priors[state] = logistic.squash(log_odds) * finer;
            int divisor = cm_first_divisor;
            for (int rest = history; rest > 1; rest /= 2) {
                divisor += cm_step;
            }
            for (int bit = 0; bit < 2; ++bit) {
                const bool is_full = history >= cm_full_history;
                const int moved = prior + ((bit << cm_map_bits) - bit - prior) * cm_step /
                                              (is_full ? cm_last_divisor : divisor);
                // By 1 at least, or it would stall.
                const int next = log_odds + stretch(moved) - stretch(prior) + bit * 2 - 1;
                const int longer = history * 2 + bit;
                moves[bit][state] = static_cast<short>(
                    ((is_full ? longer % cm_full_history + cm_full_history : longer) - history) *
                        cm_history_unit +
                    clamp_to(next, bound) - log_odds);
            }
        }
    }
};

}  // namespace sfx
