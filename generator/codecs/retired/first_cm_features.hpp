// What cm knows before each byte, as a list of numbers from which a stream composes its contexts.
#pragma once

#include "decoders/filters/x86_state.hpp"

namespace sfx::first_cm {

// The order is part of the format.
enum CmFeature {
    cm_back,  // the byte before; then the seven before that
    cm_back_2,
    cm_back_3,
    cm_back_4,
    cm_back_5,
    cm_back_6,
    cm_back_7,
    cm_back_8,
    cm_word,
    cm_last_word,
    cm_second_last_word,
    cm_marks,      // the last four bytes that are no letters, the latest highest
    cm_line_head,  // the line's first byte that is no space, and its indent
    cm_column,     // in the row; or without rows, in the line
    cm_channel,    // the place within a pixel; in a 16-bit sample's second byte, also its first
    cm_west,       // the sample one step back
    cm_west_west,
    cm_north,  // one row or line back
    cm_north_north,
    cm_north_west,
    cm_north_east,
    cm_plane,       // west + north - north-west
    cm_mean,        // of the four nearest samples
    cm_west_tint,   // west, moved as the channel before has moved since
    cm_north_tint,  // the same for north
    cm_followers,   // the last two bytes that followed the byte before
    cm_pair_followers,
    cm_expected,  // by the match model, plus 1; or 0
    cm_opcode,    // of the x86 instruction so far, with the part that comes next
    cm_last_opcode,
    cm_second_last_opcode,
    cm_operand_form,
    cm_feature_count
};

struct CmFeatures {
    U32 stride;  // bytes in a row, or 0 for lines of text
    U32 step;    // bytes in a pixel
    U32 wide;    // 0 for 8-bit samples; 1 or 2 for 16-bit ones at even or odd offsets
    U32 items[cm_feature_count];
    U32 line_start;
    U32 line_size;  // of the line before
    U16 followers[256];
    U16 pair_followers[65536];
    X86State x86;

    void follow_text(U32 byte, U32 done) {
        if ((byte | 32) - 'a' < 26 || byte > 127) {
            items[cm_word] = (items[cm_word] + (byte | 32)) * 0x2F0B4A87;
        } else {
            if (items[cm_word] != 0) {
                items[cm_second_last_word] = items[cm_last_word];
                items[cm_last_word] = items[cm_word];
            }
            items[cm_word] = 0;
            items[cm_marks] = items[cm_marks] >> 8 | byte << 24;
        }
        if (items[cm_line_head] == 0 && byte > ' ') {
            items[cm_line_head] = byte << 8 | (done - line_start) % 256;
        }
        if (byte == '\n') {
            items[cm_line_head] = 0;
            line_size = done - line_start;
            line_start = done;
        }
    }

    void look_around(const Byte* raw, U32 done) {
        const U32 row = stride > 0 ? stride : line_size;
        const U32 half = wide > 0 ? (done + wide + 1) % 2 : 0;
        const auto sample = [&](U32 distance) {
            const Size at = Size{done} - half - distance;
            return at >= done ? 0 : raw[at] + (wide > 0 && at + 1 < done ? raw[at + 1] << 8 : 0);
        };
        const U32 west = sample(step);
        const U32 north = sample(row);
        const U32 before = wide > 0 ? 2 : 1;
        items[cm_column] = stride > 0 ? done % stride : done - line_start;
        items[cm_channel] = done % step + half * items[cm_back] * 16;
        items[cm_west] = west;
        items[cm_west_west] = sample(2 * step);
        items[cm_north] = north;
        items[cm_north_north] = sample(2 * row);
        items[cm_north_west] = sample(row + step);
        items[cm_north_east] = sample(row - step);
        items[cm_plane] = west + north - items[cm_north_west];
        items[cm_mean] = (3 * (west + north) - items[cm_north_west] + items[cm_north_east]) / 6;
        items[cm_west_tint] = west + sample(before) - sample(step + before);
        items[cm_north_tint] = north + sample(before) - sample(row + before);
    }

    // `done` bytes are known, the last of them new.
    void advance(const Byte* raw, U32 done) {
        const U32 byte = raw[done - 1];
        U16& single = followers[items[cm_back]];
        U16& pair = pair_followers[items[cm_back] * 256 + items[cm_back_2]];
        single = static_cast<U16>(single >> 8 | byte << 8);
        pair = static_cast<U16>(pair >> 8 | byte << 8);
        items[cm_followers] = followers[byte];
        items[cm_pair_followers] = pair_followers[byte * 256 + items[cm_back]];
        for (int i = 7; i > 0; --i) {
            items[i] = items[i - 1];
        }
        items[cm_back] = byte;
        follow_text(byte, done);
        look_around(raw, done);
        if (x86.advance(byte)) {
            items[cm_second_last_opcode] = items[cm_last_opcode];
            items[cm_last_opcode] = x86.opcode << 8 | x86.form;
            x86 = {};
        }
        items[cm_opcode] = x86.opcode << 6 | x86.operand_bytes << 2 | x86.part;
        items[cm_operand_form] = x86.form;
    }
};

}  // namespace sfx::first_cm
