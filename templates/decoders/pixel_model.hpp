// Predicts a pixel from those to its left and above it.
//
// Drawings are mostly flat areas and straight edges, so where those leave an obvious guess, one
// flag says whether it is right. Otherwise each channel is coded as its difference from the median
// predictor of LOCO-I, bit by bit, with logistic mixing as in PAQ. The inputs are counters in
// hashed contexts, and *candidates*: pixels that this one may equal, each of which predicts its own
// bits for as long as it has been right.
#pragma once

#include "decoders/logistic.hpp"
#include "decoders/number_model.hpp"

namespace sfx {

// A pixel has its channels in the order of coding, the first in the lowest byte.
struct Neighbours {
    U32 west;
    U32 north;
    U32 north_west;
    U32 north_east;
    U32 far_west;
    U32 far_north;
};

// The pixel that came last with the same neighbours.
struct Recollection {
    U32 pixel;
    U16 check;
    U16 hits;
};

inline U32 mix_hash(U32 hash, U32 value) {
    hash = (hash + value + 1) * 0x9E3779B1;
    return hash ^ hash >> 15;
}

inline U32 magnitude_of(int value) {
    return value < 0 ? -value : value;
}

// Exact near zero, and then logarithmic; below 16.
inline U32 magnitude_class(U32 value) {
    const U32 log = floor_log2(value | 2);
    return static_cast<U32>(smaller(log * 2 - 2 + (value >> (log - 1)), 15));
}

// A difference of -128 to 127 as bits, from the top of the word: whether it is zero, its sign, and
// its magnitude in an Elias gamma code.
inline U32 spell_difference(U32 difference) {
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

// Codes one difference by mixing.
struct DifferenceMixer {
    static constexpr U32 input_count = pixel_context_count + candidate_count;
    static constexpr U32 node_count = 20 + 512;
    static constexpr U32 phase_count = 12;  // zero, sign, eight exponents, first and later bits
    static constexpr U32 selector_count = 64;
    static constexpr U32 trust_count = 64;
    static constexpr int first_weight = 22000;  // of 1 << 16
    static constexpr int learning_shift = 13;
    // A counter has 12 bits of probability, less a half, above a count.
    static constexpr int most_counted = 15;

    Logistic logistic;
    short stretched[4096];
    int rates[most_counted + 1];
    U32 spellings[256];
    short counters[pixel_table_size + node_count];
    short trusts[candidate_count][trust_count][phase_count];
    int weights[selector_count][phase_count][input_count];

    // For the difference at hand.
    U32 contexts[pixel_context_count];
    U32 candidates[candidate_count];  // their differences, spelled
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
            spellings[difference] = spell_difference(difference);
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
    U32 code_decision(Coder& coder, U32 node, U32 phase, U32& done, U32& place, U32 spelling) {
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
        const U32 bit = coder.code_bit(probability, spelling >> (31 - place) & 1);
        const int error = static_cast<int>(bit << 16) - probability;
        for (U32 i = 0; i < input_count; ++i) {
            // Unsigned, so that a hostile stream can do no more than wrap it.
            set[i] = static_cast<int>(
                set[i] + static_cast<U32>((error * inputs[i] + (1 << (learning_shift + 1))) >>
                                          (learning_shift + 2)));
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
        const U32 spelling = spellings[difference & 255];
        U32 done = 0;
        U32 place = 0;
        const auto decide = [&](U32 node, U32 phase) {
            return code_decision(coder, node, phase, done, place, spelling);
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
                size = size << rest | coder.code_plain(rest, spelling << place >> (32 - rest));
                break;
            }
            size = size * 2 + decide(16 + ((1 << log) + size) * 2 + sign, i == 0 ? 10 : 11);
        }
        size = log == 7 ? 128 : size;
        return sign != 0 ? 0 - size : size;
    }
};

struct PixelModel {
    static constexpr U32 recollection_count = 1 << 15;

    DifferenceMixer mixer;
    Recollection recollections[2][recollection_count];  // by six neighbours, and by two
    Flag stays_flat[32];
    Flag is_obvious[2][16][4][4];
    Flag channel_stays[4][16];
    U32 channel_count;
    Byte classes[1024];  // of differences, modulo that

    // For the pixel at hand.
    U32 guesses[candidate_count];
    U32 confidences[2];
    U32 is_unusual;  // an obvious guess was wrong
    int last_error;  // of the channel before

    void build() {
        mixer.build();
        for (int difference = -512; difference < 512; ++difference) {
            classes[difference & 1023] = static_cast<Byte>(
                magnitude_class(magnitude_of(difference)) * 2 + (difference < 0 ? 1 : 0));
        }
    }

    static int median_prediction(int west, int north, int north_west) {
        const int low = west < north ? west : north;
        const int high = west + north - low;
        const int plane = west + north - north_west;
        return plane < low ? low : plane > high ? high : plane;
    }

    // `pixel` has the earlier channels, and for an encoder this one too.
    template <typename Coder>
    U32 code_channel(Coder& coder, const Neighbours& near, U32 channel, U32 pixel) {
        const U32 shift = channel * 8;
        const auto value_of = [&](U32 other) { return static_cast<int>(other >> shift & 255); };
        const int west = value_of(near.west);
        const int north = value_of(near.north);
        const int north_west = value_of(near.north_west);
        const int north_east = value_of(near.north_east);
        const U32 known = pixel & ((1 << shift) - 1);
        const U32 activity =
            magnitude_class(magnitude_of(west - north_west) + magnitude_of(north - north_west) +
                            magnitude_of(north - north_east));
        // Alpha comes first, and says little of the colours' errors.
        const int carried = channel + 2 >= channel_count && channel_count > 2 ? last_error : 0;
        const U32 recalls_west = value_of(guesses[0]) == west ? 1 : 0;
        if (activity == 0 &&
            channel_stays[channel][(carried != 0 ? 8 : 0) + (last_error != 0 ? 4 : 0) +
                                   is_unusual * 2 + recalls_west]
                .code(coder, value_of(pixel) == west)) {
            last_error = 0;
            return west;
        }
        const int median = median_prediction(west, north, north_west);
        const int base = median + carried < 0 ? 0 : median + carried > 255 ? 255 : median + carried;
        const auto class_of = [&](int prediction) {
            return classes[(prediction + carried - base) & 1023];
        };
        const U32 features[pixel_context_count] = {
            activity + classes[last_error & 1023] * 16 + class_of(west + north_east - north) * 512,
            class_of(west * 2 - value_of(near.far_west)) +
                class_of(north * 2 - value_of(near.far_north)) * 32U,
            (known >> (channel_count == 4 && channel > 1 ? 8 : 0)) * 256 + base};
        for (U32 i = 0; i < pixel_context_count; ++i) {
            mixer.contexts[i] = mix_hash(features[i] * 16, channel * 4 + i) % pixel_table_size;
        }
        for (U32 i = 0; i < candidate_count; ++i) {
            const U32 agrees = (guesses[i] & ((1 << shift) - 1)) == known ? 1 : 0;
            mixer.candidates[i] = mixer.spellings[(value_of(guesses[i]) - base) & 255];
            mixer.trust_contexts[i] = confidences[i] * 16 + channel * 4 + agrees * 2 + is_unusual;
        }
        mixer.selector = channel * 16 + (activity == 0 ? 0 : activity / 4 + 1) * 3 +
                         static_cast<U32>(smaller(confidences[0], 2));
        const int value = (base + mixer.code(coder, value_of(pixel) - base)) & 255;
        last_error = value - median;
        return value;
    }

    template <typename Coder>
    U32 code_channels(Coder& coder, const Neighbours& near, U32 pixel) {
        last_error = 0;
        for (U32 channel = 0; channel < channel_count; ++channel) {
            pixel = (pixel & ~(255U << channel * 8)) | code_channel(coder, near, channel, pixel)
                                                           << channel * 8;
        }
        return pixel;
    }

    template <typename Coder>
    U32 code_uneven(Coder& coder, const Neighbours& near, U32 pixel, bool is_flat) {
        const U32 narrow = mix_hash(mix_hash(0, near.west), near.north);
        const U32 hashes[2] = {
            mix_hash(mix_hash(mix_hash(mix_hash(narrow, near.north_west), near.north_east),
                              near.far_west),
                     near.far_north),
            narrow};
        Recollection* recalled[2];
        for (U32 i = 0; i < 2; ++i) {
            recalled[i] = &recollections[i][hashes[i] % recollection_count];
            const bool is_known = recalled[i]->check == hashes[i] >> 16;
            confidences[i] = is_known ? recalled[i]->hits + 1 : 0;
            guesses[i] = is_known ? recalled[i]->pixel : i == 0 ? near.north : near.west;
        }
        const bool goes_down = near.west == near.north_west;
        const bool has_obvious = !is_flat && (goes_down || near.north == near.north_west);
        const U32 obvious = goes_down ? near.north : near.west;
        is_unusual = is_flat || has_obvious ? 1 : 0;
        const auto vote = [&](U32 i) {
            return confidences[i] == 0 ? 0 : guesses[i] != obvious ? 1 : confidences[i] < 3 ? 2 : 3;
        };
        const U32 shape =
            (near.north == near.far_north ? 8 : 0) + (near.west == near.far_west ? 4 : 0) +
            (near.north == near.north_east ? 2 : 0) + (near.west == near.north ? 1 : 0);
        pixel = has_obvious && is_obvious[goes_down ? 1 : 0][shape][vote(0)][vote(1)].code(
                                   coder, pixel == obvious)
                    ? obvious
                    : code_channels(coder, near, pixel);
        for (U32 i = 0; i < 2; ++i) {
            const bool is_hit = confidences[i] > 0 && guesses[i] == pixel;
            *recalled[i] = {pixel, static_cast<U16>(hashes[i] >> 16),
                            static_cast<U16>(is_hit ? smaller(confidences[i], 2) : 0)};
        }
        return pixel;
    }

    // The rows have two pixels of margin on either side. A decoder's `row` holds anything.
    template <typename Coder>
    void code_row(Coder& coder, U32* row, const U32* above, const U32* far_above, Size width) {
        const U32 mask = ~0U >> (32 - channel_count * 8);
        for (const U32* end = row + width; row < end; ++row, ++above, ++far_above) {
            const U32 west = row[-1];
            const bool is_flat = west == *above && west == above[-1] && west == above[1];
            if (is_flat && stays_flat[(west == above[2] ? 16 : 0) + (west == above[3] ? 8 : 0) +
                                      (west == row[-2] ? 4 : 0) + (west == *far_above ? 2 : 0) +
                                      (west == 0 ? 1 : 0)]
                               .code(coder, *row == west)) {
                *row = west;
            } else {
                *row = code_uneven(coder, {west, *above, above[-1], above[1], row[-2], *far_above},
                                   *row & mask, is_flat);
            }
        }
    }
};

}  // namespace sfx
