// The copy at the heart of every dictionary decoder.
#pragma once

#include "basics.hpp"

namespace sfx {

#if SFX_FAST
// The two places may overlap. This should be one load and one store, which the loops become only
// where they are unrolled.
inline void copy_sixteen(Byte* to, const Byte* from) {
    Byte chunk[16];
#if SFX_VECTORS
    ::__builtin_memcpy(chunk, from, 16);
    ::__builtin_memcpy(to, chunk, 16);
#else
    for (int i = 0; i < 16; ++i) {
        chunk[i] = from[i];
    }
    for (int i = 0; i < 16; ++i) {
        to[i] = chunk[i];
    }
#endif
}
#endif

// Appends `length` bytes that begin `distance` bytes back, and may overlap what is being written.
// Bytes between the end of the match and `raw_size` may be overwritten. Fails if the match does
// not lie within the block.
inline bool copy_match(Byte* raw, Size raw_size, Size done, Size distance, Size length) {
    if (distance - 1 >= done || length > raw_size - done) {
        return false;
    }
    Byte* to = raw + done;
    const Byte* from = to - distance;
#if SFX_FAST
    if (length + 32 <= raw_size - done) {
        Size i = 0;
        if (distance < 16) {
            // The bytes repeat, so after the first 16 they can come from further back.
            for (; i < 16; ++i) {
                to[i] = from[i];
            }
            distance += 15 / static_cast<U32>(distance) * distance;
        }
        // Most matches are done in one round, so the loop's branch is predicted.
        for (; i < length; i += 32) {
            copy_sixteen(to + i, to + i - distance);
            copy_sixteen(to + i + 16, to + i + 16 - distance);
        }
        return true;
    }
#endif
    for (Size i = 0; i < length; ++i) {
        to[i] = from[i];
    }
    return true;
}

}  // namespace sfx
