// The features, the match model and the network of first_cm.hpp.
#pragma once

#include "decoders/entropy/logistic.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/filters/x86_state.hpp"

namespace sfx::first_cm {

// What cm knows before each byte. A stream composes its contexts from these, by their numbers.
enum CmFeature {
    cm_back,  // the byte before; then the seven before that
    cm_back_2,
    cm_word = cm_back + 8,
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

// cm's match model: the latest place where the bytes just seen have occurred before.
struct CmMatch {
    U32 position;  // of the byte that is expected next, or 0
    U32 matched;   // bytes since the last miss. A match outlives a miss, as most resume
    U32 misses;    // a bit for each of the latest bytes
    U32 hashes[2];
    U32 pending[2];  // the places for those hashes. They are read a byte late, once in the cache

    // `places` holds `count` earlier positions, by the hash of the 4 or the 16 bytes before the
    // last.
    void advance(const Byte* raw, U32 done, U32* places, Size count) {
        const bool is_hit = position > 0 && raw[position++] == raw[done - 1];
        matched = is_hit ? matched + 1 : 0;
        misses = misses * 2 + (is_hit ? 0 : 1);
        for (U32 i = 0; i < 2; ++i) {
            U32& place = places[pending[i]];
            hashes[i] = (hashes[i] << (8 - 6 * i)) * 5 + raw[done - 1] + 1;
            pending[i] = (hashes[i] * 0x9E3779B1 * count >> 33) * 2 + i;
            __builtin_prefetch(places + pending[i]);
            if (matched < 24) {
                U32 size = 0;
                while (size < place && place < done && size < 32 &&
                       raw[place - size - 1] == raw[done - size - 1]) {
                    ++size;
                }
                if (size > matched && size > 3) {
                    position = place;
                    matched = size;
                    misses = 0;
                }
            }
            place = done;
        }
    }

    // From 0 to 31: how far the match can be trusted.
    U32 grade() const {
        return matched < 3    ? misses / 2 % 4 + matched * 4
               : matched < 32 ? 12 + matched / 3
                              : 23 + smaller(matched / 64, 8);
    }
};

constexpr int cm_inputs = 32;
constexpr int cm_mixers = 4;

// cm's network, in two layers. Four mixers each weigh the same inputs, with a set of weights that a
// small context selects; a last one weighs their answers. The first layer works in 16 bits, in
// loops that compilers turn into vector code.
struct CmMixer {
    short inputs[cm_inputs];                    // log-odds
    short weights[cm_mixers][2048][cm_inputs];  // in 4,096ths
    short shares[256][cm_mixers];               // in 262,144ths, less a quarter
    Logistic logistic;
    U32 updates;

    void start(U32 context_count) {
        logistic.build();
        for (auto& sets : weights) {
            for (auto& set : sets) {
                for (short& weight : set) {
                    weight = static_cast<short>(5000 / (context_count + 1));
                }
            }
        }
    }

    // `choices` are below 2,048, and the last is below 256.
    U32 code_mixed(RangeDecoder& coder, const U32* choices) {
        int sums[cm_mixers];
        int mixed = 0;
        short* share = shares[choices[cm_mixers - 1]];
        for (int mixer = 0; mixer < cm_mixers; ++mixer) {
            const short* set = weights[mixer][choices[mixer]];
            int sum = 0;
            for (int i = 0; i < cm_inputs; ++i) {
                sum += set[i] * inputs[i];
            }
            sums[mixer] = clamp_to(sum >> 12, max_log_odds);
            mixed += sums[mixer] * ((share[mixer] >> 4) + 4096);
        }
        const int probability = logistic.squash(mixed >> 14);
        const U32 bit = coder.code_bit(probability);
        const int target = static_cast<int>(bit) << 16;
        if ((target - probability) / 256 == 0) {
            return bit;  // too little to learn
        }
        const int rate = 36 + 90 * 1024 / (++updates / 128 + 1024);
        for (int mixer = 0; mixer < cm_mixers; ++mixer) {
            share[mixer] =
                static_cast<short>(share[mixer] + (target - probability) * sums[mixer] / 131072);
            const auto error =
                static_cast<short>((target - logistic.squash(sums[mixer])) * rate >> 8);
            short* set = weights[mixer][choices[mixer]];
            short changes[cm_inputs];
            for (int i = 0; i < cm_inputs; ++i) {
                changes[i] = static_cast<short>(inputs[i] * error >> 16);
            }
            for (int i = 0; i < cm_inputs; ++i) {
                set[i] = static_cast<short>(set[i] + (static_cast<short>(changes[i] + 1) >> 1));
            }
        }
        return bit;
    }
};

}  // namespace sfx::first_cm
