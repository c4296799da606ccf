// Predicts a pixel from those to its left and above it.
//
// Drawings are mostly flat areas and straight edges, so where those leave an obvious guess, one
// flag says whether it is right. Otherwise each channel is coded as its difference from the median
// predictor of LOCO-I, by pixel_mixer.hpp. Its candidates are the pixels that came last with the
// same neighbours.
#pragma once

#include "decoders/stages/pixel_mixer.hpp"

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
struct PixelMatch {
    U32 pixel;
    U16 check;
    U16 hits;
};

inline U32 mix_hash(U32 hash, U32 value) {
    hash = (hash + value + 1) * 0x9E3779B1;
    return hash ^ hash >> 15;
}

// Exact near zero, and then logarithmic; below 16.
inline U32 magnitude_class(U32 value) {
    const U32 log = floor_log2(value | 2);
    return static_cast<U32>(smaller(log * 2 - 2 + (value >> (log - 1)), 15));
}

struct PixelModel {
    static constexpr U32 match_count = 1 << 15;

    PixelMixer mixer;
    PixelMatch matches[2][match_count];  // by six neighbours, and by two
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
                magnitude_class(absolute_of(difference)) * 2 + (difference < 0 ? 1 : 0));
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
    U32 code_channel(Coder& coder, const Neighbours& around, U32 channel, U32 pixel) {
        const U32 shift = channel * 8;
        const auto value_of = [&](U32 other) { return static_cast<int>(other >> shift & 255); };
        const int west = value_of(around.west);
        const int north = value_of(around.north);
        const int north_west = value_of(around.north_west);
        const int north_east = value_of(around.north_east);
        const U32 known = pixel & ((1 << shift) - 1);
        const U32 activity =
            magnitude_class(absolute_of(west - north_west) + absolute_of(north - north_west) +
                            absolute_of(north - north_east));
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
            class_of(west * 2 - value_of(around.far_west)) +
                class_of(north * 2 - value_of(around.far_north)) * 32U,
            (known >> (channel_count == 4 && channel > 1 ? 8 : 0)) * 256 + base};
        for (U32 i = 0; i < pixel_context_count; ++i) {
            mixer.contexts[i] = mix_hash(features[i] * 16, channel * 4 + i) % pixel_table_size;
        }
        for (U32 i = 0; i < candidate_count; ++i) {
            const U32 agrees = (guesses[i] & ((1 << shift) - 1)) == known ? 1 : 0;
            mixer.candidates[i] = mixer.bit_strings[(value_of(guesses[i]) - base) & 255];
            mixer.trust_contexts[i] = confidences[i] * 16 + channel * 4 + agrees * 2 + is_unusual;
        }
        mixer.selector = channel * 16 + (activity == 0 ? 0 : activity / 4 + 1) * 3 +
                         static_cast<U32>(smaller(confidences[0], 2));
        const int value = (base + mixer.code(coder, value_of(pixel) - base)) & 255;
        last_error = value - median;
        return value;
    }

    template <typename Coder>
    U32 code_channels(Coder& coder, const Neighbours& around, U32 pixel) {
        last_error = 0;
        for (U32 channel = 0; channel < channel_count; ++channel) {
            pixel = (pixel & ~(255U << channel * 8)) | code_channel(coder, around, channel, pixel)
                                                           << channel * 8;
        }
        return pixel;
    }

    Flag& flag_of_obvious(const Neighbours& around, bool goes_down, U32 obvious) {
        const auto vote = [&](U32 i) {
            return confidences[i] == 0 ? 0 : guesses[i] != obvious ? 1 : confidences[i] < 3 ? 2 : 3;
        };
        const U32 shape =
            (around.north == around.far_north ? 8 : 0) + (around.west == around.far_west ? 4 : 0) +
            (around.north == around.north_east ? 2 : 0) + (around.west == around.north ? 1 : 0);
        return is_obvious[goes_down ? 1 : 0][shape][vote(0)][vote(1)];
    }

    template <typename Coder>
    U32 code_uneven(Coder& coder, const Neighbours& around, U32 pixel, bool is_flat) {
        const U32 narrow = mix_hash(mix_hash(0, around.west), around.north);
        const U32 hashes[2] = {
            mix_hash(mix_hash(mix_hash(mix_hash(narrow, around.north_west), around.north_east),
                              around.far_west),
                     around.far_north),
            narrow};
        PixelMatch* recalled[2];
        for (U32 i = 0; i < 2; ++i) {
            recalled[i] = &matches[i][hashes[i] % match_count];
            const bool is_known = recalled[i]->check == hashes[i] >> 16;
            confidences[i] = is_known ? recalled[i]->hits + 1 : 0;
            guesses[i] = is_known ? recalled[i]->pixel : i == 0 ? around.north : around.west;
        }
        const bool goes_down = around.west == around.north_west;
        const bool has_obvious = !is_flat && (goes_down || around.north == around.north_west);
        const U32 obvious = goes_down ? around.north : around.west;
        is_unusual = is_flat || has_obvious ? 1 : 0;
        pixel =
            has_obvious && flag_of_obvious(around, goes_down, obvious).code(coder, pixel == obvious)
                ? obvious
                : code_channels(coder, around, pixel);
        for (U32 i = 0; i < 2; ++i) {
            const bool is_hit = confidences[i] > 0 && guesses[i] == pixel;
            *recalled[i] = {pixel, static_cast<U16>(hashes[i] >> 16),
                            static_cast<U16>(is_hit ? smaller(confidences[i], 2) : 0)};
        }
        return pixel;
    }

    // The rows have a margin on either side. A decoder's `row` holds anything.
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
