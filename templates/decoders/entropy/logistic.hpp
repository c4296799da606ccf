// The logistic function, which PAQ calls squash. It turns log-odds, or a stretched probability, in
// which predictions can be added up, back into the probability of a bit. Probabilities are in
// 65,536ths, and log-odds in 128ths of a bit.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr int probability_bits = 16;
constexpr int max_log_odds = 2047;

inline int clamp_to(int number, int bound) {
    number = number > bound ? bound : number;
    return number < -bound ? -bound : number;
}

struct Logistic {
    U16 probabilities[2 * max_log_odds + 1];

    void build() {
        constexpr int one = 1 << probability_bits;
        constexpr int growth = 185;  // 1 + 1/185 is about the 128th root of 2
        Size odds = one;
        for (int step = 0; step <= max_log_odds; ++step) {
            const Size unlikely = Size{one} * one / (odds + one);
            probabilities[max_log_odds - step] = static_cast<U16>(unlikely);
            probabilities[max_log_odds + step] = static_cast<U16>(one - unlikely);
            odds += odds / growth;
        }
    }

    int squash(int log_odds) const {
        return probabilities[clamp_to(log_odds, max_log_odds) + max_log_odds];
    }
};

}  // namespace sfx
