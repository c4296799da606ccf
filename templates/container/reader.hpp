// Reads the container's two kinds of field, numbers and strings, within bounds.
#pragma once

#include "container/failure.hpp"

namespace sfx {

struct Reader {
    Size position;
    Size limit;
#if !SFX_BARE
    const Byte* memory;  // null to read the payload itself
#endif

    Byte byte() {
        require(position < limit);
#if !SFX_BARE
        if (memory != nullptr) {
            return memory[position++];
        }
#endif
        Byte value = 0;
        read_payload(position++, &value, 1);
        return value;
    }

    // Seven bits a byte, the lowest first; the top bit says that more follow.
    Size number() {
        Size value = 0;
        for (int shift = 0;; shift += 7) {
            const Size part = byte();
            require(shift < 64);
            value |= (part & 127) << shift;
            if (part < 128) {
                return value;
            }
        }
    }

#if !SFX_BARE
    // Bytes up to a zero, used in place.
    String string() {
        const Byte* start = memory + position;
        while (byte() != 0) {
        }
        return reinterpret_cast<String>(start);
    }
#endif
};

// Signed numbers are stored as 0, -1, 1, -2, ...
inline Size unfold_sign(Size folded) {
    return folded / 2 ^ (0 - folded % 2);
}

}  // namespace sfx
