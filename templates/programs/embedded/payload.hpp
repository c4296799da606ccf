// The container, when it is part of the program's source.
#pragma once

#include "basics.hpp"
#if !SFX_BYTE_ARRAY
#include "programs/embedded/payload_text.hpp"
#endif

namespace sfx {

#if SFX_BYTE_ARRAY
inline unsigned char payload[] = {SFX_PAYLOAD};

inline Size payload_size() {
    return sizeof payload;
}

inline void read_payload(Size position, Byte* bytes, Size size) {
    for (Size i = 0; i < size; ++i) {
        bytes[i] = payload[position + i];
    }
}
#else
#if SFX_HEADER
// Each literal has a name, or every translation unit would bring a copy of its own.
inline const char SFX_ROW_NAME[] = SFX_ROW_TEXT;
#endif

// Pointers to literals compile far faster, and in far less memory, than one large array.
inline String literals[] = {SFX_PAYLOAD};

inline Size payload_size() {
    // The second bound holds if a line has been lost.
    return smaller(SFX_PAYLOAD_SIZE,
                   sizeof literals / sizeof(String) * (pairs_per_literal * bits_per_pair / 8));
}

inline Size pair_at(Size pair) {
    return pair_value(literals[pair / pairs_per_literal] + pair % pairs_per_literal * 2);
}

inline void read_payload(Size position, Byte* bytes, Size size) {
    for (Size bit = position * 8; size > 0; --size, bit += 8) {
        const Size bits = pair_at(bit / bits_per_pair) | pair_at((bit + 7) / bits_per_pair)
                                                             << bits_per_pair;
        *bytes++ = static_cast<Byte>(bits >> bit % bits_per_pair);
    }
}
#endif

}  // namespace sfx
