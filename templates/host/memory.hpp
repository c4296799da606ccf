// Arrays from the host's memory.
#pragma once

#include "host/host.hpp"

namespace sfx {

constexpr String out_of_memory = "out of memory";

// Zeroed; null if there is not enough.
template <typename Item>
Item* allocate_array(Size count) {
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items may be pointers
    return reinterpret_cast<Item*>(try_allocate(count * sizeof(Item) + 1));
}

template <typename Item>
void release_array(Item* items, Size count) {
    release(reinterpret_cast<Byte*>(items), count * sizeof(Item) + 1);
}

inline void copy_bytes(Byte* to, const Byte* from, Size size) {
    Size done = 0;
#if SFX_FAST
#ifdef __GNUC__
    // This is one load and one store even where code is made for size.
    for (; done + 16 <= size; done += 16) {
        ::__builtin_memcpy(to + done, from + done, 16);
    }
#endif
#endif
    for (; done < size; ++done) {
        to[done] = from[done];
    }
}

}  // namespace sfx
