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

// A Side moves bytes between the code and the streams, one way or the other. It has `at` and
// `places` in the code; `pass_byte()`, which returns the byte; and `move_word(kind, shift)`. In a
// stream, a word is shifted and has its highest byte first.
template <typename Side>
void pass_word(Side& side, CodeStream kind, bool is_relative) {
    side.move_word(kind, is_relative ? side.places.of(side.at) + 4 : 0);
    side.at += 4;
}

// Returns the ModRM byte.
template <typename Side>
U32 pass_form(Side& side, bool is_64_bit) {
    const U32 form = side.pass_byte();
    if (form < 0xC0) {
        const U32 base = form % 8 == 4 ? side.pass_byte() % 8 : form % 8;
        if (form / 64 == 1) {
            side.pass_byte();
        } else if (form / 64 == 2) {
            pass_word(side, offset_stream, false);
        } else if (base == 5) {
            pass_word(side, data_stream, is_64_bit && form % 8 == 5);
        }
    }
    return form;
}

// Reads on to the last byte of the opcode, and returns the shape of what follows that.
template <typename Side>
char pass_escape(Side& side, char shape) {
    if (shape != 'x') {
        const U32 first = side.pass_byte();
        for (int i = '2'; i < shape; ++i) {
            side.pass_byte();
        }
        if (shape != '2' && first % 4 != 1) {
            side.pass_byte();
            return first % 4 == 3 ? 'B' : 'm';
        }
    }
    shape = x86_shapes[256 + side.pass_byte()];
    if (shape == 'y' || shape == 'Y') {
        side.pass_byte();
    }
    return shape == 'y' ? 'm' : shape == 'Y' ? 'B' : shape;
}

// Takes the byte before it if that was a prefix, and returns its own first byte if it is one.
template <typename Side>
U32 pass_instruction(Side& side, U32 prefix, bool is_64_bit) {
    const U32 first = side.pass_byte();
    char shape = x86_shapes[first];
    if (shape == '.') {
        return first;
    }
    if (shape == 'x' || shape <= '4') {
        shape = pass_escape(side, shape);
    }
    if (shape == 'm' || shape < 'a' || shape == 'g') {
        const bool is_test = shape != '.' && pass_form(side, is_64_bit) / 8 % 8 == 0;
        shape = shape == 'B' || (shape == 'g' && is_test)   ? 'b'
                : shape == 'D' || (shape == 'G' && is_test) ? 'd'
                                                            : '.';
    }
    if (shape == 'b') {
        side.pass_byte();
    } else if (shape == 'c' || shape == 'j') {
        pass_word(side, shape == 'c' ? call_stream : jump_stream, true);
    } else if (shape == 'w' || (shape != '.' && prefix == 0x66)) {
        side.pass_byte();
        side.pass_byte();
    } else if (shape != '.') {
        pass_word(side, constant_stream, false);
        if (shape == 'q' && is_64_bit && prefix / 8 == 9) {
            pass_word(side, constant_stream, false);
        }
    }
    return 0;
}

// Stops short of `limit`, by less than the longest instruction.
template <typename Side>
void walk_code(Side& side, Size limit, bool is_64_bit) {
    for (U32 prefix = 0; side.at + longest_instruction <= limit;) {
        prefix = pass_instruction(side, prefix, is_64_bit);
    }
}

}  // namespace sfx
