// Codes the difference of a pixel's channel from its prediction, bit by bit, with logistic mixing
// as in PAQ. The inputs are counters in hashed contexts, and *candidates*: values that the channel
// may have, each of which predicts its own bits for as long as it has been right.
#pragma once

#include "decoders/entropy/logistic.hpp"
#include "decoders/entropy/number_model.hpp"

namespace sfx {

// A difference of -128 to 127 as bits, from the top of the word: whether it is zero, its sign, and
// its magnitude in an Elias gamma code.
inline U32 binarize(U32 difference) {
    const U32 is_negative = difference >> 7 & 1;
    const U32 size = (is_negative != 0 ? 0 - difference : difference) & 255;
    if (size == 0) {
        return 0;
    }
    const U32 log = floor_log2(size);
    return ((((2 + is_negative + 1) << log) - 1) << (log + 1) | (size - (1 << log)))
           << (29 - 2 * log);
}

constexpr U32 pixel_context_count = 3;
constexpr U32 candidate_count = 2;
constexpr U32 pixel_table_size = 1 << 17;

struct PixelMixer {
    static constexpr U32 input_count = pixel_context_count + candidate_count;
    static constexpr U32 node_count = 20 + 512;
    static constexpr U32 phase_count = 12;  // zero, sign, eight exponents, first and later bits
    static constexpr U32 selector_count = 64;
    static constexpr U32 trust_count = 64;
    static constexpr int first_weight = 22000;  // of 1 << 16
    static constexpr int learning_shift = 15;   // the learning rate is 1 / 2 to this
    // A counter has 12 bits of probability, less a half, above a count.
    static constexpr int most_counted = 15;

    Logistic logistic;
    short stretched[4096];
    int rates[most_counted + 1];
    U32 bit_strings[256];
    short counters[pixel_table_size + node_count];
    short trusts[candidate_count][trust_count][phase_count];
    int weights[selector_count][phase_count][input_count];

    // For the difference at hand.
    U32 contexts[pixel_context_count];
    U32 candidates[candidate_count];  // their differences, binarized
    U32 trust_contexts[candidate_count];
    U32 selector;

    void build() {
        logistic.build();
        int log_odds = -max_log_odds;
        for (int step = 0; step < 4096; ++step) {
            while (log_odds < max_log_odds && logistic.squash(log_odds) < step * 16 + 8) {
                ++log_odds;
            }
            stretched[step] = static_cast<short>(log_odds);
        }
        for (int count = 0; count <= most_counted; ++count) {
            rates[count] = 65536 * 2 / (count < 8 ? count * 2 + 3 : count * 10 - 56);
        }
        for (U32 difference = 0; difference < 256; ++difference) {
            bit_strings[difference] = binarize(difference);
        }
    }

    int stretch_counter(short counter) const { return stretched[(counter >> 4) + 2048]; }

    void count_bit(short& counter, U32 bit) const {
        const int count = counter & most_counted;
        const int belief = counter >> 4;
        const int step = ((bit != 0 ? 2047 : -2047) - belief) * rates[count] + 32768;
        counter = static_cast<short>((belief + (step >> 16)) * 16 + count +
                                     (count < most_counted ? 1 : 0));
    }

    // `done` has the bits so far at its top, and there are `place` of them.
    template <typename Coder>
    U32 code_decision(Coder& coder, U32 node, U32 phase, U32& done, U32& place, U32 bit_string) {
        int inputs[input_count];
        for (U32 i = 0; i < pixel_context_count; ++i) {
            inputs[i] = stretch_counter(counters[contexts[i] + node]);
        }
        U32 expected[candidate_count];  // 2 or more if it has been wrong
        for (U32 i = 0; i < candidate_count; ++i) {
            expected[i] = (candidates[i] ^ done) >> (31 - place);
            const int trust = stretch_counter(trusts[i][trust_contexts[i]][phase]);
            inputs[pixel_context_count + i] = expected[i] > 1   ? 0
                                              : expected[i] > 0 ? trust
                                                                : -trust;
        }
        int* set = weights[selector][phase];
        Signed sum = 0;
        for (U32 i = 0; i < input_count; ++i) {
            sum += (Signed{set[i]} + first_weight) * inputs[i];
        }
        const int probability = logistic.squash(static_cast<int>(sum >> 16));
        const U32 bit = coder.code_bit(probability, bit_string >> (31 - place) & 1);
        const int error = static_cast<int>(bit << 16) - probability;
        for (U32 i = 0; i < input_count; ++i) {
            // Unsigned, so that a hostile stream can do no more than wrap it.
            set[i] = static_cast<int>(
                set[i] + static_cast<U32>((error * inputs[i] + (1 << (learning_shift - 1))) >>
                                          learning_shift));
        }
        for (const U32 context : contexts) {
            count_bit(counters[context + node], bit);
        }
        for (U32 i = 0; i < candidate_count; ++i) {
            if (expected[i] <= 1) {
                count_bit(trusts[i][trust_contexts[i]][phase], expected[i] == bit ? 1 : 0);
            }
        }
        done |= bit << (31 - place++);
        return bit;
    }

    bool has_candidate(U32 done, U32 place) const {
        return (candidates[0] ^ done) >> (32 - place) == 0 ||
               (candidates[1] ^ done) >> (32 - place) == 0;
    }

    // Modulo 256.
    template <typename Coder>
    U32 code(Coder& coder, U32 difference) {
        const U32 bit_string = bit_strings[difference & 255];
        U32 done = 0;
        U32 place = 0;
        const auto decide = [&](U32 node, U32 phase) {
            return code_decision(coder, node, phase, done, place, bit_string);
        };
        if (decide(0, 0) == 0) {
            return 0;
        }
        const U32 sign = decide(1, 1);
        U32 log = 0;
        while (log < 7 && decide(2 + log * 2 + sign, 2 + log) != 0) {
            ++log;
        }
        place += log == 7 ? 1 : 0;
        U32 size = 1;
        for (U32 i = 0; i < log && log < 7; ++i) {
            // The low bits are noise, unless a candidate knows them.
            if (!has_candidate(done, place)) {
                const U32 rest = log - i;
                size = size << rest | coder.code_plain(rest, bit_string << place >> (32 - rest));
                break;
            }
            size = size * 2 + decide(16 + ((1 << log) + size) * 2 + sign, i == 0 ? 10 : 11);
        }
        size = log == 7 ? 128 : size;
        return sign != 0 ? 0 - size : size;
    }
};

}  // namespace sfx
