// A *phrase* is an earlier match that came after the same byte as the position at hand. Its age
// among those is a far smaller number than its distance. This is ROLZ, but only matches are listed,
// so a decoder does no work for the bytes within them.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr int shortest_phrase = 4;
constexpr int phrases_kept = 1 << 13;

// The latest matches, in a list for each byte that came before one.
struct PhraseLists {
    U32 counts[256];
    U32 items[256][phrases_kept];  // where it was copied to, and above that its length, up to 31

    U32& at_age(U32 list, U32 age) { return items[list][(counts[list] - age) % phrases_kept]; }

    void add(U32 list, Size position, U32 size) {
        ++counts[list];
        at_age(list, 0) = static_cast<U32>(position % (1 << 24) + (smaller(size, 31) << 24));
    }
};

}  // namespace sfx
