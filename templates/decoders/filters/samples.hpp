// samples: a filter for pictures and sound. Each sample becomes the error of a prediction from its
// neighbours, with the sign in the lowest bit. The prediction is linear, and each channel learns
// its weights as it goes, so photographs, scans and music need no settings.
//
// The parameter is stride * 32 + wide * 8 + step - 1:
//   step    bytes in a pixel, from 1 to 8
//   wide    0 for 8-bit samples; 1 or 2 for little-endian 16-bit ones at even or odd offsets
//   stride  bytes in a row, over twice the step. For sound, five steps make the neighbours the
//           latest samples
// The first two rows are left as they are.
#pragma once

#include "decoders/decoder.hpp"

namespace sfx {

constexpr int sample_taps = 8;

// Each weight takes one step in the direction that would have made the error smaller.
inline void learn_weights(int* weights, const int* taps, int sign) {
    for (int i = 0; i < sample_taps; ++i) {
        weights[i] += taps[i] > 0 ? sign : taps[i] < 0 ? -sign : 0;
    }
}

// Reads the neighbours from `plain`, and rewrites `bytes`. When restoring, the two are the same.
template <int width>
void convert_samples(const Byte* plain, Byte* bytes, Size size, Size parameter, bool restores) {
    const Size step = parameter % 8 + 1;
    const Size stride = parameter / 32;
    // 16-bit samples count as signed, as in sound; a picture rarely uses the top bit.
    const auto read = [](const Byte* at) {
        return width == 1 ? at[0] : at[0] + (at[width - 1] ^ 128) * 256 - 32768;
    };
    int weights[8][sample_taps] = {};  // in 1,024ths
    Size column = 0;
    Size channel = 0;
    for (Size at = 2 * stride + 16 + parameter / 16 % 2; at + width <= size; at += width) {
        const Byte* here = plain + at;
        const int west = read(here - step);
        const int before = read(here - width);
        const int taps[sample_taps] = {
            read(here - stride) - west,         read(here - stride - step) - west,
            read(here - stride + step) - west,  read(here - 2 * stride) - west,
            read(here - 2 * step) - west,       read(here - 3 * step) - west,
            before - read(here - width - step), before - read(here - width - stride)};
        int* weight = weights[channel];
        Signed sum = 512;
        for (int i = 0; i < sample_taps; ++i) {
            sum += Signed{weight[i]} * taps[i];
        }
        const U32 mask = (1 << 8 * width) - 1;
        const U32 predicted = west + static_cast<U32>(sum >> 10);
        const U32 stored = read(bytes + at) & mask;
        const U32 error = (restores ? stored / 2 ^ (0 - stored % 2) : stored - predicted) & mask;
        const int sign = error > mask / 2 ? -1 : error > 0 ? 1 : 0;
        const U32 result = restores ? predicted + error : error * 2 ^ (sign < 0 ? mask : 0);
        bytes[at + width - 1] = static_cast<Byte>(result >> 8);
        bytes[at] = static_cast<Byte>(result);
        learn_weights(weight, taps, sign);
        column = column + width < stride ? column + width : 0;
        channel = channel + width < step && column > 0 ? channel + width : 0;
    }
}

inline void convert_any_samples(const Byte* plain, Byte* bytes, Size size, Size parameter,
                                bool restores) {
    (parameter % 32 < 8 ? convert_samples<1> : convert_samples<2>)(plain, bytes, size, parameter,
                                                                   restores);
}

inline Size samples_memory(Size /*raw_size*/) {
    return 0;
}

inline bool decode_samples(const Block& block) {
    const bool is_valid =
        block.parameter / 32 > block.parameter % 8 * 2 + 2 && block.parameter >> 32 == 0;
    if (is_valid) {
        convert_any_samples(block.raw, block.raw, block.raw_size, block.parameter, true);
    }
    return is_valid;
}

constexpr Decoder samples_decoder{34, samples_memory, decode_samples};

}  // namespace sfx
