// arm64: a filter for ARM64 code. The targets of calls (BL) and of page addresses (ADRP) within
// 512 MiB become positions in the block, which repeat. The parameter is the offset of the first
// instruction, from 0 to 3.
#pragma once

#include "decoders/places.hpp"

namespace sfx {

// `direction` is 1 to filter, and -1 to restore.
inline void convert_arm64(Byte* bytes, Size size, const Gap* gaps, U32 first, U32 direction) {
    Places places{gaps, 0};
    for (U32 at = 0; at + 4 <= size; ++at) {
        const U32 place = places.of(at);
        if (place % 4 != first) {
            continue;
        }
        Byte* code = bytes + at;
        U32 word = code[0] | code[1] << 8 | code[2] << 16 | U32{code[3]} << 24;
        if (word >> 26 == 0x25) {
            word = 0x94000000 | ((word + place / 4 * direction) & 0x3FFFFFF);
        } else if ((word & 0x9F000000) == 0x90000000) {
            // Biased, so that the pages within reach are those below 2^18.
            const U32 page = ((word >> 29 & 3) + (word >> 3 & 0x1FFFFC) + 0x20000) & 0x1FFFFF;
            const U32 moved =
                (page & ~0x3FFFFU) + ((page + place / 4096 * direction) & 0x3FFFF) - 0x20000;
            word = page >> 18 > 0
                       ? word
                       : (word & 0x9F00001F) | (moved & 3) << 29 | (moved & 0x1FFFFC) << 3;
        }
        for (int i = 0; i < 4; ++i) {
            code[i] = static_cast<Byte>(word >> 8 * i);
        }
        at += 3;
    }
}

inline Size arm64_memory(Size /*raw_size*/) {
    return 0;
}

inline bool decode_arm64(const Block& block) {
    convert_arm64(block.raw, block.raw_size, static_cast<const Gap*>(block.side),
                  block.parameter % 4, ~0U);
    return block.parameter < 4;
}

constexpr Decoder arm64_decoder{33, arm64_memory, decode_arm64};

}  // namespace sfx
