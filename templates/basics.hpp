// The integer types of all extractor code. They are defined here because the stubs are compiled
// without any library or standard header.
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

// An error message; null means success.
using Cause = String;

inline Size smaller(Size first, Size second) {
    return first < second ? first : second;
}

inline Size larger(Size first, Size second) {
    return first > second ? first : second;
}

inline int absolute_of(int value) {
    return value < 0 ? -value : value;
}

// Its time does not tell where they differ.
inline bool are_equal(const Byte* first, const Byte* second, Size size) {
    U32 difference = 0;
    for (Size at = 0; at < size; ++at) {
        difference |= first[at] ^ second[at];
    }
    return difference == 0;
}

// A binary search among items that rise by `key`. Gives the first item if all are after `value`.
template <typename Item, typename Key>
Item* last_not_after(Item* items, Size count, Size value, Key key) {
    for (; count > 1; count -= count / 2) {
        items += key(items[count / 2]) <= value ? count / 2 : 0;
    }
    return items;
}

// Little-endian.
inline U32 load_four(const Byte* at) {
#if SFX_VECTORS
    // Those processors are little-endian too, and compilers do not always see that this is one
    // load.
    U32 word = 0;
    ::__builtin_memcpy(&word, at, 4);
    return word;
#else
    return at[0] | at[1] << 8 | at[2] << 16 | U32{at[3]} << 24;
#endif
}

inline void store_four(Byte* at, U32 word) {
#if SFX_VECTORS
    ::__builtin_memcpy(at, &word, 4);
#else
    for (int i = 0; i < 4; ++i) {
        at[i] = static_cast<Byte>(word >> i * 8);
    }
#endif
}

}  // namespace sfx
