// What the LZ77 methods share: the latest distances, and the classes that numbers are coded in.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr int recent_count = 4;

struct RecentDistances {
    U32 items[recent_count] = {1, 2, 3, 4};  // the latest first

    // Drops the item at `rank`, and puts `distance` in front.
    void promote(U32 rank, Size distance) {
        items[3] = rank > 2 ? items[2] : items[3];
        items[2] = rank > 1 ? items[1] : items[2];
        items[1] = rank > 0 ? items[0] : items[1];
        items[0] = static_cast<U32>(distance);
    }
};

// Each power of two is cut into 2^precision classes of equal width; the smallest numbers have a
// class each. A number is its class's start, plus a field of the class's width in bits.
inline U32 class_width(U32 group, U32 precision) {
    return larger(group >> precision, 1) - 1;
}

inline Size class_start(U32 group, U32 precision) {
    const U32 width = class_width(group, precision);
    // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): classes are few
    return Size{group - (width << precision)} << width;
}

}  // namespace sfx
