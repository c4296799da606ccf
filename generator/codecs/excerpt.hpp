#pragma once

#include <algorithm>

#include "support/bytes.hpp"

namespace sfxgen {

// About `size` bytes, in pieces from all over. Each piece keeps its place within a row of `stride`
// bytes, and its alignment. Equal sizes give equal lengths, whatever the stride.
inline Bytes take_excerpt(ByteView raw, Size size, Size stride = 0, Size piece_count = 4) {
    if (raw.size() <= size) {
        return {raw.begin(), raw.end()};
    }
    // Without rows, 48 is a multiple of every usual width of pixels and records.
    const Size period = stride > 0 ? stride * (1 + stride % 2) : 48;
    const Size gap = (raw.size() - size) / piece_count;
    Bytes excerpt;
    for (Size piece = 0; piece < piece_count; ++piece) {
        const Size skipped = (gap * piece + gap / 2) / period * period;
        append(excerpt, raw.subspan(excerpt.size() + skipped, size / piece_count));
    }
    return excerpt;
}

}  // namespace sfxgen
