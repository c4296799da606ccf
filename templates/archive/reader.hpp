// The container's two kinds of field, numbers and strings. They are read within bounds.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr String damaged = "the archive is damaged";

// Once it has met damage it gives zeros and empty strings, so a caller may look later.
struct Reader {
    const Byte* next;
    const Byte* limit;
    bool is_damaged;

    // Every test of what an archive says goes through here. Returns whether all is sound so far.
    bool require(bool holds) {
        is_damaged = is_damaged || !holds;
        return !is_damaged;
    }

    Cause verdict() const { return is_damaged ? damaged : nullptr; }

    Size left() const { return limit - next; }

    Byte byte() { return require(next < limit) ? *next++ : 0; }

    // Seven bits a byte, the lowest first; the top bit says that more follow.
    Size number() {
        Size value = 0;
        for (int shift = 0; require(shift < 64); shift += 7) {
            const Size part = byte();
            value |= (part & 127) << shift;
            if (part < 128) {
                break;
            }
        }
        return value;
    }

    // Bytes up to a zero, used in place.
    String string() {
        const Byte* start = next;
        while (byte() != 0) {
        }
        return is_damaged ? "" : reinterpret_cast<String>(start);
    }

    // A number of bytes, then those.
    Reader column() { return take(number()); }

    Reader take(Size size) {
        const Byte* start = next;
        next += require(size <= left()) ? size : 0;
        return {start, next, false};
    }

    // Steps over this setting's number, if that is what comes next.
    bool takes_setting(Size setting) {
        Reader ahead = *this;
        const bool is_next = ahead.number() == setting && !ahead.is_damaged;
        next = is_next ? ahead.next : next;
        return is_next;
    }
};

// The other way round, into memory that has room enough.
struct Writer {
    Byte* next;

    void put_number(Size number) {
        for (; number >= 128; number >>= 7) {
            *next++ = static_cast<Byte>(number | 128);
        }
        *next++ = static_cast<Byte>(number);
    }

    void put_string(String text) {
        while ((*next++ = *text++) != 0) {
        }
    }
};

// Signed numbers are stored as 0, -1, 1, -2, ...
inline Size unfold_sign(Size folded) {
    return folded / 2 ^ (0 - folded % 2);
}

}  // namespace sfx
