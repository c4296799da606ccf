// Which streams of the older version a patch may inflate. See base_streams.hpp.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr Size max_base_stream_size = 32 << 20;
constexpr Size max_base_stream_plain = 128 << 20;

// The most that all may cost together, in bytes read and inflated, so that a small patch cannot
// take long.
inline Size base_stream_allowance(Size base_size) {
    return smaller(base_size, Size{1} << 50) * 32 + 2 * max_base_stream_plain;
}

}  // namespace sfx
