// arm64: a filter for ARM64 code, which converts addresses as arm64_addresses.hpp says. It gains
// less than `split`, but has a far shorter decoder. The parameter is the offset of the first
// instruction, from 0 to 3.
#pragma once

#include "decoders/filters/arm64_addresses.hpp"
#include "decoders/filters/places.hpp"

namespace sfx {

// `direction` is 1 to filter, and -1 to restore.
inline void convert_arm64(Byte* bytes, Size size, const Gap* gaps, U32 first, U32 direction) {
    Places places{gaps, 0};
    for (U32 at = 0; at + 4 <= size; ++at) {
        const U32 place = places.of(at);
        if (place % 4 != first) {
            continue;
        }
        store_four(bytes + at, convert_instruction(load_four(bytes + at), place, direction));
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
