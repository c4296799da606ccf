#pragma once

#include "basics.hpp"

namespace sfx {

// Calls `emit` with each byte of the character in UTF-8.
template <typename Emit>
void encode_utf8(U32 value, Emit emit) {
    int following = value < 0x80 ? 0 : value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
    emit(static_cast<Byte>((following == 0 ? 0 : 0xFF80 >> following) | value >> 6 * following));
    while (following-- > 0) {
        emit(static_cast<Byte>(0x80 | (value >> 6 * following & 63)));
    }
}

}  // namespace sfx
