// The output and the input of a decoder that rebuilds a recompressed range.
#pragma once

#include "basics.hpp"

namespace sfx {

struct RangeOutput {
    Byte* bytes;
    Size size;
    Size done;

    // Null if there is no room.
    Byte* reserve(Size count) {
        if (count > size - done) {
            return nullptr;
        }
        done += count;
        return bytes + done - count;
    }

    bool put_bytes(const Byte* from, Size count) {
        Byte* to = from != nullptr ? reserve(count) : nullptr;
        for (Size i = 0; to != nullptr && i < count; ++i) {
            to[i] = from[i];
        }
        return to != nullptr;
    }

    bool put_four(Size word) {
        Byte* to = reserve(4);
        if (to != nullptr) {
            store_four(to, static_cast<U32>(word));
        }
        return to != nullptr;
    }
};

// Null if fewer bytes are left.
inline const Byte* take_from(const Byte*& next, Size& size, Size count) {
    if (count > size) {
        return nullptr;
    }
    size -= count;
    next += count;
    return next - count;
}

}  // namespace sfx
