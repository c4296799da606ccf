// bwt: Burrows-Wheeler block sorting, for text. Sorting a block's suffixes brings together the
// bytes that precede like contexts, and a small, quick model (bwt_model.hpp) does the rest. It
// comes near to context mixing on prose, at a tenth of the time; on programs lzr does better.
//
// Long repeats are first taken out (long_repeats.hpp), since sorting gains little from them.
// All of the stream is range coded:
//   the size of the sorted text, in 24 bits; if that is not the block's, the escape byte in 8
//   for each of its lanes, the row of the suffix where the lane starts, in 24 bits
//   the byte before each suffix in sorted order, as runs. The empty suffix is row 0, and the whole
//   text, which has no byte before it, is left out. The first run's byte is given in 8 bits.
//
// Undoing the sort is a walk at random through memory. The text is cut into lanes that are walked
// in turn, so that their cache misses overlap.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/methods/bwt_model.hpp"
#include "decoders/methods/long_repeats.hpp"
#if SFX_FAST
#include "decoders/prefetch.hpp"
#endif

namespace sfx {

// A row and a byte share 32 bits.
constexpr int bwt_max_lanes = 24;

inline Size bwt_lane_count(Size size) {
    return smaller(size / 65536 + 1, bwt_max_lanes);
}

// Odd, so that the lanes do not compete for the same sets of the cache. The last may be shorter.
inline Size bwt_lane_size(Size size) {
    return (size / bwt_lane_count(size) + 1) | 1;
}

inline Size bwt_memory(Size raw_size) {
    return sizeof(BwtModel) + (raw_size + 1) * sizeof(U32);
}

// Adds the bytes to `counts`.
inline bool decode_runs(RangeDecoder coder, BwtModel& model, Byte* sorted, Size size, U32* counts) {
    model.start(coder.code_plain(8));
    for (Size done = 0;; model.code_rank(coder, 0)) {
        const Size run = model.code_run(coder, 0);
        const Byte byte = model.list[0];
        if (run > size - done) {
            return false;
        }
        counts[byte] += run;
#if SFX_FAST
        if (run <= 16 && done + 16 < size) {
            for (int i = 0; i < 16; ++i) {
                sorted[done + i] = byte;
            }
            done += run;
            continue;
        }
#endif
        for (Size i = 0; i < run; ++i) {
            sorted[done++] = byte;
        }
        if (done == size) {
            return true;
        }
    }
}

// links[row] is the row of the suffix that is one byte shorter, and that byte.
inline void unsort(Byte* text, Size size, U32* counts, U32* rows, U32* links) {
    U32 first_row = 1;
    for (int byte = 0; byte < 256; ++byte) {
        first_row += counts[byte];
        counts[byte] = first_row - counts[byte];
    }
    const U32 whole_text = rows[0];
    for (U32 i = 0; i < size; ++i) {
        links[counts[text[i]]++] = (i + (i >= whole_text ? 1 : 0)) << 8 | text[i];
    }
    const Size lane_size = bwt_lane_size(size);
    for (Size step = 0; step < lane_size; ++step) {
        U32* row = rows;
        for (Size at = step; at < size; at += lane_size) {
            const U32 link = links[*row];
            text[at] = static_cast<Byte>(link);
            *row++ = link >> 8;
#if SFX_FAST
            prefetch(links + (link >> 8));
#endif
        }
    }
}

inline bool decode_bwt(const Block& block) {
    auto* model = static_cast<BwtModel*>(block.memory);
    auto* links = reinterpret_cast<U32*>(model + 1);
    RangeDecoder coder{block.packed, block.packed + block.packed_size};
    const Size size = coder.code_plain(24);
    const U32 escape = size < block.raw_size ? coder.code_plain(8) : 0;
    U32 rows[bwt_max_lanes];
    for (Size lane = 0; lane < bwt_lane_count(size); ++lane) {
        rows[lane] = smaller(coder.code_plain(24), size);
    }
    U32 counts[256] = {};
    if (size > block.raw_size || !decode_runs(coder, *model, block.raw, size, counts)) {
        return false;
    }
    unsort(block.raw, size, counts, rows, links);
    if (size == block.raw_size) {
        return true;
    }
    auto* text = reinterpret_cast<Byte*>(links);
    for (Size i = 0; i < size; ++i) {
        text[i] = block.raw[i];
    }
    return restore_repeats(text, text + size, escape, block.raw, block.raw_size);
}

constexpr Decoder bwt_decoder{5, bwt_memory, decode_bwt};

}  // namespace sfx
