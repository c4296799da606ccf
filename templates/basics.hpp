// The integer types of all travelling code. They are spelled out because the stubs are compiled
// without any library, headers included.
//
// Templates keep to C++14, apart from `inline` variables, which the emitter rewrites: that is what
// clang++ before version 16 compiles when given no flags.
#pragma once

#include "features.hpp"

namespace sfx {

using Byte = unsigned char;
using U16 = unsigned short;
using U32 = unsigned;
using Size = unsigned long long;
using Signed = long long;
static_assert(sizeof(U16) == 2 && sizeof(U32) == 4 && sizeof(Size) == 8, "unusual integer sizes");

using String = const char*;

// Why something failed, in words; null if it did not.
using Cause = String;

inline Size smaller(Size first, Size second) {
    return first < second ? first : second;
}

inline Size larger(Size first, Size second) {
    return first > second ? first : second;
}

// The lowest byte first.
inline U32 load_four(const Byte* at) {
    return at[0] | at[1] << 8 | at[2] << 16 | U32{at[3]} << 24;
}

inline void store_four(Byte* at, U32 word) {
    for (int i = 0; i < 4; ++i) {
        at[i] = static_cast<Byte>(word >> i * 8);
    }
}

}  // namespace sfx
