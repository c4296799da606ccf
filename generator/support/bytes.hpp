#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "basics.hpp"

namespace sfxgen {

using sfx::Byte;
using sfx::Signed;
using sfx::Size;
using sfx::U16;
using sfx::U32;

using Bytes = std::vector<Byte>;
using ByteView = std::span<const Byte>;

constexpr Size kib = 1024;
constexpr Size mib = 1024 * kib;
constexpr Size unlimited = ~Size{0};

inline ByteView as_bytes(std::string_view text) {
    return {reinterpret_cast<const Byte*>(text.data()), text.size()};
}

inline std::string_view as_text(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline void append(Bytes& to, ByteView bytes) {
    to.insert(to.end(), bytes.begin(), bytes.end());
}

// A little-endian field of 1 to 8 bytes. What lies beyond `bytes` reads as zero.
inline Size get_field(ByteView bytes, Size at, Size width) {
    Size value = 0;
    for (Size i = 0; i < width && at < bytes.size() && i < bytes.size() - at; ++i) {
        value |= Size{bytes[at + i]} << (8 * i);
    }
    return value;
}

inline void set_field(Bytes& bytes, Size at, Size width, Size value) {
    for (Size i = 0; i < width; ++i) {
        bytes.at(at + i) = static_cast<Byte>(value >> (8 * i));
    }
}

constexpr Size divide_up(Size amount, Size unit) {
    return (amount + unit - 1) / unit;
}

constexpr Size round_up(Size amount, Size unit) {
    return divide_up(amount, unit) * unit;
}

}  // namespace sfxgen
