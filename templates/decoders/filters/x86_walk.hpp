// Walks x86 code an instruction at a time, and names a stream for each field. Without their
// addresses, instructions repeat far more often; and addresses are best seen among their own kind.
// It knows only the lengths of instructions. Bytes that are not code survive unchanged, and after a
// mistake it finds its way back within a few instructions.
#pragma once

#include "decoders/filters/places.hpp"

namespace sfx {

enum CodeStream {
    plain_stream,
    opcode_stream,
    call_stream,
    jump_stream,
    data_stream,
    offset_stream,
    constant_stream,
    stream_count
};

constexpr int longest_instruction = 16;

// What follows each opcode; from the middle on, each after 0F:
//   .  nothing        b  a byte          w  two bytes    d  a word (four bytes, or two after 66)
//   m  a ModRM form   B  that and a byte                 D  that and a word
//   g, G  as B and D for /0, and otherwise as m          q  as d, or eight bytes after REX.W
//   c  a call's target                   j  a jump's     x  an opcode of the second half
//   y, Y  one more opcode, then as m and B               2, 3, 4  the rest of a VEX or EVEX prefix
constexpr String x86_shapes =
    "mmmmbd..mmmmbd.xmmmmbd..mmmmbd..mmmmbd..mmmmbd..mmmmbd..mmmmbd.."
    "..................................4m....dDbB....bbbbbbbbbbbbbbbb"
    "BDBBmmmmmmmmmmmm................dddd....bd......bbbbbbbbqqqqqqqq"
    "BBw.32BD..w..b..mmmm....mmmmmmmmbbbbbbbbcj.b..........gG......mm"
    "mmmm.........m..mmmmmmmmmmmmmmmmmmmm....mmmmmmmm........y.Y....."
    "mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmBBBBmmm.mm..mmmm"
    "jjjjjjjjjjjjjjjjmmmmmmmmmmmmmmmm...mBm.....mBmmmmmmmmmmmmmBmmmmm"
    "mmBmBBBm........mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm";

// Moves a word by `shift`, but 0 stays 0, as in code that is not yet linked: it swaps places with
// what would become 0. The opposite shift undoes it.
inline U32 shift_address(U32 word, U32 shift) {
    return word == 0 ? 0 : word + shift == 0 ? shift : word + shift;
}

// The walk is a finite automaton, so that it takes no branch that depends on an opcode. A state is
// what the next byte is, times 4, plus the immediate that will end the instruction.
enum WalkStep {
    opcode_step,  // its "immediate" is what `d` and `q` stand for after the prefix
    escaped_step,
    before_escaped_step,
    two_before_escaped_step,
    form_step,
    before_form_step,
    two_before_form_step,
    three_before_form_step,
    vex_step,
    evex_step,
    test_form_step,  // the immediate is there only for /0
    index_step,      // this and the next two are for the form's modes 0, 1 and 2
    index_and_byte_step,
    index_and_word_step,
    byte_step,
    walk_step_count
};
enum Immediate { no_immediate, byte_immediate, short_immediate, word_immediate };

// A transition has the next state in its high byte. The low one says which words follow: the stream
// of the first, or 0, and these flags. "Wide" ones count only in 64-bit code.
constexpr int relative_flag = 8;
constexpr int wide_relative_flag = 16;
constexpr int constant_follows_flag = 32;
constexpr int wide_constant_follows_flag = 64;

inline U32 go_to(U32 step, U32 immediate) {
    return (step * 4 + immediate) << 8;
}

// `words` has a displacement, or is 0.
inline U32 end_with(U32 words, U32 immediate) {
    if (immediate == byte_immediate || immediate == short_immediate) {
        return words | go_to(byte_step, immediate - 1);
    }
    return words | (immediate == no_immediate ? 0
                    : words != 0              ? constant_follows_flag
                                              : U32{constant_stream});
}

inline U32 after_address(U32 mode, U32 base, U32 flags, U32 immediate) {
    return mode == 1 ? go_to(byte_step, immediate)
                     : end_with(mode == 2   ? U32{offset_stream}
                                : base == 5 ? data_stream | flags
                                            : 0,
                                immediate);
}

inline U32 after_form(U32 form, U32 immediate) {
    return form >= 0xC0    ? end_with(0, immediate)
           : form % 8 == 4 ? go_to(index_step + form / 64, immediate)
                           : after_address(form / 64, form % 8, wide_relative_flag, immediate);
}

// `prefix` is 0, or short_immediate after 66, or word_immediate after REX.W.
inline U32 after_opcode(char shape, U32 prefix) {
    const U32 sized = prefix == short_immediate ? short_immediate : word_immediate;
    switch (shape) {
    case 'b':
        return end_with(0, byte_immediate);
    case 'w':
        return end_with(0, short_immediate);
    case 'd':
        return end_with(0, sized);
    case 'q':
        return end_with(0, sized) | (prefix == word_immediate ? wide_constant_follows_flag : 0);
    case 'c':
        return call_stream | relative_flag;
    case 'j':
        return jump_stream | relative_flag;
    case 'm':
        return go_to(form_step, no_immediate);
    case 'B':
        return go_to(form_step, byte_immediate);
    case 'D':
        return go_to(form_step, sized);
    case 'g':
        return go_to(test_form_step, byte_immediate);
    case 'G':
        return go_to(test_form_step, sized);
    case 'x':
        return go_to(escaped_step, no_immediate);
    case 'y':
        return go_to(before_form_step, no_immediate);
    case 'Y':
        return go_to(before_form_step, byte_immediate);
    case '2':
        return go_to(before_escaped_step, no_immediate);
    case '3':
        return go_to(vex_step, no_immediate);
    case '4':
        return go_to(evex_step, no_immediate);
    default:
        return 0;
    }
}

inline U32 walk_transition(U32 step, U32 immediate, U32 byte) {
    if (step == opcode_step && (byte == 0x66 || byte / 8 == 9)) {
        return go_to(opcode_step, byte == 0x66 ? short_immediate : word_immediate);
    }
    if (step <= escaped_step) {
        return after_opcode(x86_shapes[step * 256 + byte], immediate);
    }
    if (step == form_step || step == test_form_step) {
        return after_form(byte, step == form_step || byte / 8 % 8 == 0 ? immediate : 0);
    }
    if (step < vex_step) {
        return go_to(step - 1, immediate);
    }
    if (step <= evex_step) {
        // The low bits name the table of the opcode, which lies one or two bytes further on.
        return byte % 4 == 1 ? go_to(before_escaped_step + step - vex_step, no_immediate)
                             : go_to(two_before_form_step + step - vex_step,
                                     byte % 4 == 3 ? byte_immediate : no_immediate);
    }
    return step < byte_step ? after_address(step - index_step, byte % 8, 0, immediate)
                            : end_with(0, immediate);
}

// A Side moves bytes between the code and the streams, one way or the other. It has `at` and
// `places` in the code; `pass_byte()`, which returns the byte; and `move_word(kind, shift)`. In a
// stream, a word is shifted and has its highest byte first.
template <typename Side>
void pass_word(Side& side, U32 kind, bool is_relative) {
    const U32 place = side.places.of(side.at) + 4;
    side.move_word(static_cast<CodeStream>(kind), is_relative ? place : 0);
    side.at += 4;
}

struct CodeWalker {
    U16 transitions[walk_step_count * 4 * 256];

    void build() {
        for (U32 i = 0; i < walk_step_count * 4 * 256; ++i) {
            transitions[i] = static_cast<U16>(walk_transition(i >> 10, i / 256 % 4, i % 256));
        }
    }

    // Stops short of `limit`, by less than the longest instruction.
    template <typename Side>
    void walk_code(Side& side, Size limit, bool is_64_bit) const {
        const U32 flags = is_64_bit ? ~0U : relative_flag | constant_follows_flag;
        for (U32 taken = 0;
             side.at + longest_instruction <= limit || taken >= go_to(escaped_step, 0);) {
            taken = transitions[(taken & 0xFF00) + side.pass_byte()];
            if (taken % 8 != 0) {
                pass_word(side, taken % 8,
                          (taken & flags & (relative_flag | wide_relative_flag)) != 0);
                if ((taken & flags & (constant_follows_flag | wide_constant_follows_flag)) != 0) {
                    pass_word(side, constant_stream, false);
                }
            }
        }
    }
};

}  // namespace sfx
