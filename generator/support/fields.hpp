// Writes the fields that sfx::Reader reads.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

inline void put_number(Bytes& out, Size value) {
    for (; value >= 128; value >>= 7) {
        out.push_back(static_cast<Byte>(value | 128));
    }
    out.push_back(static_cast<Byte>(value));
}

inline void put_signed(Bytes& out, Signed value) {
    put_number(out, static_cast<Size>(value) << 1 ^ static_cast<Size>(value >> 63));
}

inline void put_string(Bytes& out, std::string_view text) {
    append(out, as_bytes(text));
    out.push_back(0);
}

inline void put_column(Bytes& out, ByteView bytes) {
    put_number(out, bytes.size());
    append(out, bytes);
}

}  // namespace sfxgen
