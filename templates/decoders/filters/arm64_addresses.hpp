// The targets of calls (BL) and of page addresses (ADRP) within 512 MiB become positions, which
// repeat.
#pragma once

#include "basics.hpp"

namespace sfx {

inline bool is_page_address(U32 word) {
    return (word & 0x9F000000) == 0x90000000;
}

// Biased, so that the pages within reach are those below 2^18.
inline U32 page_of(U32 word) {
    return ((word >> 29 & 3) + (word >> 3 & 0x1FFFFC) + 0x20000) & 0x1FFFFF;
}

// `direction` is 1 to filter, and -1 to restore.
inline U32 convert_instruction(U32 word, U32 place, U32 direction) {
    if (word >> 26 == 0x25) {
        return 0x94000000 | ((word + place / 4 * direction) & 0x3FFFFFF);
    }
    if (!is_page_address(word) || page_of(word) >> 18 > 0) {
        return word;
    }
    const U32 moved = ((page_of(word) + place / 4096 * direction) & 0x3FFFF) - 0x20000;
    return (word & 0x9F00001F) | (moved & 3) << 29 | (moved & 0x1FFFFC) << 3;
}

}  // namespace sfx
