#include "codecs/filters/layout.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace sfxgen {
namespace {

constexpr Size longest_row = 32768;
constexpr Size shortest_row = 9;
constexpr Size piece_size = 64;
constexpr Size piece_count = 64;
// Bytes farther apart than this are simply unlike.
constexpr Byte unlike = 32;

Byte difference(Byte first, Byte second) {
    return std::min<Byte>(std::max(first, second) - std::min(first, second), unlike);
}

U32 piece_difference(const Byte* piece, Size distance) {
    const Byte* earlier = piece - distance;
    U16 sum = 0;
    for (Size i = 0; i < piece_size; ++i) {
        sum += difference(piece[i], earlier[i]);
    }
    return sum;
}

// Pieces from all over. Plain background is passed over, since it looks the same at any distance.
std::vector<const Byte*> busy_pieces(ByteView raw, Size reach) {
    std::vector<const Byte*> pieces;
    const Size spacing = std::max<Size>((raw.size() - reach) / piece_count, piece_size) & ~Size{1};
    for (Size start = reach; start + spacing <= raw.size(); start += spacing) {
        for (Size at = start; at + piece_size <= start + spacing; at += piece_size) {
            if (piece_difference(&raw[at], 12) > 2 * unlike) {
                pieces.push_back(&raw[at]);
                break;
            }
        }
    }
    return pieces;
}

// In every channel, the low byte of a 16-bit sample varies far more than the high byte.
U32 find_wide(const std::vector<const Byte*>& pieces, const Byte* start, U32 step) {
    std::array<Size, 8> sums = {};
    for (const Byte* piece : pieces) {
        for (const Byte* at = piece; at < piece + piece_size; ++at) {
            sums[(at - start) % step] += difference(*at, *(at - step));
        }
    }
    for (U32 first = 0; first < 2 && step % 2 == 0; ++first) {
        bool fits = true;
        for (U32 low = first; low < step; low += 2) {
            fits = fits && sums[low] * 2 > sums[(low + 1) % step] * 3;
        }
        if (fits) {
            return first + 1;
        }
    }
    return 0;
}

}  // namespace

Layout find_layout(ByteView raw) {
    const Size reach = std::min<Size>(longest_row, raw.size() / 8) & ~Size{1};
    if (reach < 4 * shortest_row) {
        return {};
    }
    const std::vector<const Byte*> pieces = busy_pieces(raw, reach);
    std::vector<Size> costs(reach + 1);
    for (const Byte* piece : pieces) {
        for (Size distance = 1; distance <= reach; ++distance) {
            costs[distance] += piece_difference(piece, distance);
        }
    }
    const Size usual = std::accumulate(costs.begin(), costs.end(), Size{0}) / reach;

    Layout layout;
    for (const U32 step : {2, 3, 4, 6, 8}) {
        layout.step = costs[step] * 20 < costs[layout.step] * 19 ? step : layout.step;
    }
    layout.is_smooth = costs[layout.step] * 5 < usual * 4;
    layout.wide = find_wide(pieces, raw.data(), layout.step);

    // A row stands out from the distances a little short of it; mere nearness does not.
    for (U32 stride = shortest_row; stride <= reach; ++stride) {
        const bool is_dip =
            costs[stride] * 10 <
            costs[stride - std::min(4 * layout.step, stride / 2 / layout.step * layout.step)] * 9;
        if (is_dip && costs[stride] * 5 < usual * 4 &&
            (layout.stride == 0 || costs[stride] * 50 < costs[layout.stride] * 49)) {
            layout.stride = stride;
        }
    }
    return layout;
}

}  // namespace sfxgen
