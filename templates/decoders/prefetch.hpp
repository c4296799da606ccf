#pragma once

namespace sfx {

// Asks for memory that will soon be read, so that several cache misses can overlap.
inline void prefetch(const void* address) {
#if defined(__GNUC__) || defined(__clang__)
    ::__builtin_prefetch(address);
#endif
}

}  // namespace sfx
