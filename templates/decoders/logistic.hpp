// Converts between the chance of a bit and its log-odds, in which predictions can be added up.
// Chances are in 65,536ths, and log-odds in 128ths of a bit.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr int max_log_odds = 2047;

inline int clamp_log_odds(int log_odds) {
    log_odds = log_odds > max_log_odds ? max_log_odds : log_odds;
    return log_odds < -max_log_odds ? -max_log_odds : log_odds;
}

struct Logistic {
    U16 chances[2 * max_log_odds + 1];

    void build() {
        Size odds = 65536;
        for (int step = 0; step <= max_log_odds; ++step) {
            const Size unlikely = (Size{1} << 32) / (odds + 65536);
            chances[max_log_odds - step] = static_cast<U16>(unlikely);
            chances[max_log_odds + step] = static_cast<U16>(65536 - unlikely);
            odds += odds / 185;  // about the 128th root of 2
        }
    }

    int squash(int log_odds) const { return chances[clamp_log_odds(log_odds) + max_log_odds]; }
};

}  // namespace sfx
