// Follows x86 code roughly: enough to tell opcodes from operands in what compilers write. After a
// mistake it finds its way back within a few instructions.
#pragma once

#include "basics.hpp"

namespace sfx {

enum X86Part { x86_opcode, x86_form, x86_index, x86_operands };

struct X86State {
    U32 part;           // that the next byte belongs to
    U32 opcode;         // with the prefix before it
    U32 form;           // the ModRM byte
    U32 operand_bytes;  // still to come

    // 0F escapes to a second page, where 8x are the long jumps. 4x, 66, F2 and F3 are prefixes.
    void read_opcode(U32 byte) {
        const bool is_escaped = opcode % 256 == 0x0F;
        opcode = opcode % 256 * 256 + byte;
        if (is_escaped) {
            operand_bytes = byte / 16 == 8 ? 4 : 0;
            part = byte / 16 == 8 ? x86_operands : x86_form;
        } else if (byte != 0x0F && byte / 16 != 4 && byte != 0x66 && byte / 2 != 0xF2 / 2) {
            // A bit for each opcode: whether a ModRM form follows it, a byte, or four bytes.
            const Size with_form[] = {0x0F0F0F0F0F0F0F0F, 0xA08ULL << 32, 0xFFFF,
                                      0xC0C00000FF0F00C3};
            const Size with_byte[] = {0x1010101010101010, 0xFFFF0CULL << 40, 0xFF01000000000D,
                                      0x80000000043};
            const Size with_word[] = {0x2020202020202020, 3ULL << 40, 0xFF00020F00000002,
                                      0x30000000080};
            const auto is_in = [&](const Size* set) { return set[byte / 64] >> byte % 64 & 1; };
            operand_bytes = is_in(with_byte) + 4 * is_in(with_word);
            part = is_in(with_form) != 0 ? x86_form : x86_operands;
        }
    }

    // True if the byte ends an instruction. A ModRM form is a mode in 2 bits and two registers in 3
    // each. Modes 1 and 2 add a displacement; the last register asks for an index if it is 4, and
    // in mode 0 for an address if it is 5.
    bool advance(U32 byte) {
        if (part == x86_opcode) {
            read_opcode(byte);
        } else if (part == x86_form) {
            form = byte;
            operand_bytes += byte / 64 == 1 ? 1 : byte / 64 == 2 || (byte & 0xC7) == 5 ? 4 : 0;
            part = byte < 0xC0 && byte % 8 == 4 ? x86_index : x86_operands;
        } else if (part == x86_index) {
            operand_bytes += form < 64 && byte % 8 == 5 ? 4 : 0;
            part = x86_operands;
        } else {
            --operand_bytes;
        }
        return part == x86_operands && operand_bytes == 0;
    }
};

}  // namespace sfx
