// What cm knows before each byte, as a list of numbers from which a stream composes its contexts.
#pragma once

#include "basics.hpp"
#if !SFX_NO_CODE_FEATURES
#include "decoders/filters/x86_state.hpp"
#endif

namespace sfx {

// The order is part of the format. A feature that is a history has the latest item lowest.
enum CmFeature {
    cm_bytes,      // the last eight
    cm_word,       // the hash of the letters so far. A capital after a small letter starts a word
    cm_words,      // the words before it, in 16 bits each
    cm_marks,      // the bytes that are no letters
    cm_shape,      // the bytes, with each run of small letters, capitals or digits as one
    cm_lines,      // for each line: its first byte that is no space, its indent, the byte before it
    cm_bracket,    // the innermost that is open, the commas within it, and the word before it
    cm_nonzero,    // the count of zeros just seen, then the bytes that are not zero
    cm_operators,  // of bytecode: the large bytes that had a small one behind them
    cm_remaining,  // of a string, if a byte before it gave its length
    // Indirect contexts, as in PAQ8: the bytes that followed when these were last seen.
    cm_after_byte,
    cm_after_pair,
    cm_after_triple,
    cm_after_word,
    cm_expected,     // by the longer match, and by the other
    cm_grades,       // of those matches
    cm_instruction,  // x86: the part and operand bytes to come; the opcode in 16 bits; the ModRM
    cm_opcodes,      // of the instructions before, each with its ModRM byte
    cm_column,       // in the row; or without rows, in the line
    cm_channel,      // the place within a pixel; in a 16-bit sample's second byte, also its first
    cm_west,         // the sample one step back
    cm_north,        // one row or line back
    cm_north_west,
    cm_north_east,
    cm_west_west,
    cm_north_north,
    cm_plane,        // west + north - north-west
    cm_mean,         // of the nearest samples
    cm_west_tint,    // west, moved as the channel before has moved since
    cm_north_tint,   // the same for north
    cm_north_trend,  // north, moved as it has moved from north-north
    cm_miss_level,   // how likely the longer match is to miss, by cm_gate.hpp
    cm_feature_count
};

struct CmLayout {
    U32 stride;    // bytes in a row, or 0 for lines of text
    U32 step;      // bytes in a pixel
    U32 wide;      // 0 for 8-bit samples; 1 or 2 for 16-bit ones at even or odd offsets
    U32 is_split;  // x86 code comes without its 32-bit operands, as split.hpp leaves it
};

// Knuth's multiplicative hash, whose top bits are the good ones. The factor is 2^64 over the golden
// ratio.
inline Size cm_hash(Size number) {
    return number * 0x9E3779B97F4A7C15;
}

inline void shift_in(Size& history, Size byte) {
    history = history << 8 | byte;
}

constexpr int cm_indirect_count = 4;
constexpr int cm_indirect_bits = 16;
constexpr int cm_bracket_depth = 32;
constexpr int cm_most_commas = 7;
constexpr int letter_count = 26;

struct CmFeatures {
    Size items[cm_feature_count];
    U32 line_start;
    U32 line_size;  // of the line before
#if !SFX_NO_SOURCE_FEATURES
    U32 depth;
    Size outer_brackets[cm_bracket_depth];
#endif
#if !SFX_NO_CODE_FEATURES
    X86State x86;
#endif
    Size follower_places[cm_indirect_count];
    U32 followers[cm_indirect_count][1 << cm_indirect_bits];

    void follow_words(U32 byte, U32 last) {
        const bool is_capital = byte - 'A' < letter_count;
        const bool is_letter = is_capital || byte - 'a' < letter_count || byte > 127;
        Size& word = items[cm_word];
        if (word != 0 && (!is_letter || (is_capital && last - 'a' < letter_count))) {
            items[cm_words] = items[cm_words] << 16 | word >> 16;
            word = 0;
        }
        if (is_letter) {
            word = cm_hash(word + (byte | ('a' - 'A'))) >> 32;
        } else {
            shift_in(items[cm_marks], byte);
        }
        const U32 kind = is_capital ? 'A' : is_letter ? 'a' : byte - '0' < 10 ? '0' : byte;
        if (kind != items[cm_shape] % 256) {
            shift_in(items[cm_shape], kind);
        }
    }

    void follow_source(U32 byte, U32 last, U32 done) {
        Size& bracket = items[cm_bracket];
        if (byte == '(' || byte == '[' || byte == '{') {
            outer_brackets[depth++ % cm_bracket_depth] = bracket;
            bracket = items[cm_words] << 16 | byte;
        } else if (byte == ')' || byte == ']' || byte == '}') {
            bracket = outer_brackets[--depth % cm_bracket_depth];
        } else if (byte == ',' && (bracket >> 8) % 256 < cm_most_commas) {
            bracket += 256;
        }
        Size& lines = items[cm_lines];
        if (lines % 256 == 0 && byte > ' ') {
            lines |= (done - line_start) % 256 << 8 | byte;
        }
        if (byte == '\n') {
            lines = lines % 256 != 0 ? (lines << 8 | last) << 16 : lines;
            line_size = done - line_start;
            line_start = done;
        }
    }

    void follow_code(U32 byte, U32 last, U32 is_split) {
        Size& nonzero = items[cm_nonzero];
        nonzero =
            byte != 0 ? (nonzero >> 8 << 8 | byte) << 8 : nonzero + (nonzero % 256 < 255 ? 1 : 0);
        if (last >= 'A' && byte < ' ') {
            shift_in(items[cm_operators], last);
        }
        Size& remaining = items[cm_remaining];
        const bool is_printable = byte - ' ' <= '~' - ' ';
        remaining = remaining > 0 && is_printable ? remaining - 1 : byte < 'A' ? byte : 0;
        x86.advance(byte);
        if (x86.part == x86_operands) {
            x86.operand_bytes = is_split != 0 ? x86.operand_bytes % 4 : x86.operand_bytes;
            if (x86.operand_bytes == 0) {
                items[cm_opcodes] = items[cm_opcodes] << 16 | x86.form << 8 | x86.opcode % 256;
                x86 = {};
            }
        }
        items[cm_instruction] = x86.form << 24 | x86.opcode << 8 | x86.operand_bytes * 4 | x86.part;
    }

    void look_around(const CmLayout& layout, const Byte* raw, U32 done) {
        const U32 step = layout.step;
        const U32 wide = layout.wide;
        const U32 row = layout.stride > 0 ? layout.stride : line_size;
        const U32 half = wide > 0 ? (done + wide + 1) % 2 : 0;
        const auto sample = [&](U32 distance) {
            const Size at = Size{done} - half - distance;
            return at >= done ? 0 : raw[at] + (wide > 0 && at + 1 < done ? raw[at + 1] << 8 : 0);
        };
        const Size west = items[cm_west] = sample(step);
        const Size north = items[cm_north] = sample(row);
        const U32 before = wide > 0 ? 2 : 1;
        items[cm_column] = layout.stride > 0 ? done % row : done - line_start;
        items[cm_channel] = done % step + half * raw[done - 1] * 8;
        items[cm_west_west] = sample(2 * step);
        items[cm_north_north] = sample(2 * row);
        items[cm_north_west] = sample(row + step);
        items[cm_north_east] = sample(row - step);
        items[cm_plane] = west + north - items[cm_north_west];
        items[cm_mean] = (3 * (west + north) - items[cm_north_west] + items[cm_north_east]) / 6;
        items[cm_west_tint] = west + sample(before) - sample(step + before);
        items[cm_north_tint] = north + sample(before) - sample(row + before);
        items[cm_north_trend] = 2 * north - items[cm_north_north];
    }

    // `done` bytes are known, the last of them new.
    void advance(const CmLayout& layout, const Byte* raw, U32 done) {
        const U32 byte = raw[done - 1];
        const U32 last = items[cm_bytes] % 256;
        shift_in(items[cm_bytes], byte);
        follow_words(byte, last);
        for (U32 i = 0; i < cm_indirect_count; ++i) {
            U32& before = followers[i][follower_places[i]];
            before = before << 8 | byte;
            const Size context = i == cm_after_word - cm_after_byte
                                     ? items[cm_word] + byte
                                     : items[cm_bytes] % (256 << 8 * i);
            follower_places[i] = cm_hash(context) >> (64 - cm_indirect_bits);
            items[cm_after_byte + i] = followers[i][follower_places[i]];
        }
#if !SFX_NO_SOURCE_FEATURES
        follow_source(byte, last, done);
#endif
#if !SFX_NO_CODE_FEATURES
        follow_code(byte, last, layout.is_split);
#endif
        look_around(layout, raw, done);
    }
};

}  // namespace sfx
