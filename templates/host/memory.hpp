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

}  // namespace sfx
