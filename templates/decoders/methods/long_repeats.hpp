// Puts back the long repeats that were taken out of a text before it was sorted.
//
// The text is plain but for one escape byte. A number follows that, seven bits a byte with the
// lowest first: the length of a repeat, or 0 for the escape byte itself. A length is followed by a
// second number, where in the block the earlier copy begins.
#pragma once

#include "decoders/entropy/short_number.hpp"
#include "decoders/methods/copy_match.hpp"

namespace sfx {

inline bool restore_repeats(const Byte* next, const Byte* limit, U32 escape, Byte* raw,
                            Size raw_size) {
    Size done = 0;
    while (next < limit && done < raw_size) {
        const Byte byte = *next++;
        const Size size = byte == escape ? read_short_number(next, limit) : 0;
        if (size == 0) {
            raw[done++] = byte;
        } else if (!copy_match(raw, raw_size, done, done - read_short_number(next, limit), size)) {
            return false;
        }
        done += size;
    }
    return done == raw_size;
}

}  // namespace sfx
