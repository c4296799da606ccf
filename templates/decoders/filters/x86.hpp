// x86: a filter for x86 code. Calls hold the distance to their target, which differs at every call
// of the same function; as positions in the block they repeat. It gains less than `split`, but has
// a far shorter decoder and works in place.
//
// An operand is the four bytes after a call, or with parameter 1 also after the common forms of
// 64-bit addressing relative to the instruction. It is rewritten if its top byte is 00 or FF, as a
// 25-bit number, and skipped either way, so both directions see the same opcodes.
#pragma once

#include "decoders/filters/places.hpp"

namespace sfx {

// The number of bytes before the operand, or 0 if none follows.
inline Size x86_operand_offset(const Byte* at, bool is_64_bit) {
    if (at[0] == 0xE8) {
        return 1;
    }
    return is_64_bit && (at[1] & 0xC7) == 5 && (at[0] / 16 == 8 || at[0] == 0xFF) ? 2 : 0;
}

// The low three bytes of a position are stored with the highest first, next to the opcode that
// predicts it.
inline void convert_x86(Byte* bytes, Size size, const Gap* gaps, bool is_64_bit, bool restores) {
    Places places{gaps, 0};
    for (Size at = 0; at + 6 <= size; ++at) {
        const Size offset = x86_operand_offset(bytes + at, is_64_bit);
        if (offset == 0) {
            continue;
        }
        Byte* operand = bytes + at + offset;
        at += offset + 3;
        if (operand[3] != 0 && operand[3] != 255) {
            continue;
        }
        const int low = restores ? 2 : 0;
        const U32 here = places.of(at) % (1 << 25);
        const U32 number =
            operand[low] | operand[1] << 8 | operand[2 - low] << 16 | (operand[3] & 1) << 24;
        // 0 stays 0, as in code that is not yet linked. It swaps places with what would become 0.
        const U32 shift = restores ? 0 - here : here;
        const U32 moved = number == 0                         ? 0
                          : (number + shift) % (1 << 25) == 0 ? shift
                                                              : number + shift;
        operand[2 - low] = static_cast<Byte>(moved);
        operand[1] = static_cast<Byte>(moved >> 8);
        operand[low] = static_cast<Byte>(moved >> 16);
        operand[3] = static_cast<Byte>(0 - (moved >> 24 & 1));
    }
}

inline Size x86_memory(Size /*raw_size*/) {
    return 0;
}

inline bool decode_x86(const Block& block) {
    convert_x86(block.raw, block.raw_size, static_cast<const Gap*>(block.side),
                block.parameter == 1, true);
    return block.parameter < 2;
}

constexpr Decoder x86_decoder{32, x86_memory, decode_x86};

}  // namespace sfx
