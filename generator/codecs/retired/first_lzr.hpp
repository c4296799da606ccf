// The lzr of format version 1. It is only read now, so it never travels.
//
// The stream is a series of steps: a literal, a match at a new distance, or a match at one of the
// four latest distances. Everything is coded bit by bit with the probabilities in LzrModel.
// Literals and the kind of step have several contexts, whose weights are simply added as log-odds:
// most of the gain of a mixer, for no multiplication.
#pragma once

#include <initializer_list>

#include "decoders/decoder.hpp"
#include "decoders/entropy/counter.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/entropy/weights.hpp"
#include "decoders/methods/copy_match.hpp"
#include "decoders/methods/recent_distances.hpp"

namespace sfx::first_lzr {

enum LzrStep { lzr_literal, lzr_match, lzr_latest, lzr_older };

// Lengths from 1 are coded in three tiers of 8, 16 and 256. The last value says that 16 more bits
// follow.
constexpr int lzr_long_length = 280;

// What is known before a step.
struct LzrContext {
    U32 steps;  // the kinds of the last two, the latest in the low bits
    U32 phase;  // the position, modulo 8
    U32 last;   // the byte before
    U32 second_last;
    U32 expected;  // the byte at the latest distance
};

inline LzrContext lzr_context(const Byte* raw, Size done, U32 steps, Size distance) {
    return {steps % 16, static_cast<U32>(done % 8), done > 0 ? raw[done - 1] : 0U,
            done > 1 ? raw[done - 2] : 0U, distance <= done ? raw[done - distance] : 0U};
}

struct LzrModel {
    Logistic logistic;
    Weight flag_by_steps[2][16][8];
    Weight flag_by_last[2][4][256];
    Weight flag_by_expected[2][4][256];
    Weight by_last[256][256];
    Weight by_second_last[256][256];
    Weight by_expected[2][256][256];
    Weight by_agreement[16][8][3][8];
    Counter recent_trees[16][4];
    Counter length_trees[3][8][32];
    Counter long_length_trees[3][256];
    Counter class_trees[8][64];
    Counter low_bits_trees[64][16];

    U32 code_weighted(RangeDecoder& coder, Weight& first, Weight& second, Weight& third,
                      Weight& fourth) const {
        const int probability = logistic.squash((first + second + third + fourth) >> 4);
        const U32 bit = coder.code_bit(probability);
        const int change = (static_cast<int>(bit) * 65536 - probability + 64) / 128;
        for (Weight* weight : {&first, &second, &third, &fourth}) {
            *weight = static_cast<Weight>(*weight + change);
        }
        return bit;
    }

    // Flag 0 says that the step is a match, and flag 1 that its distance is a recent one.
    U32 code_flag(RangeDecoder& coder, const LzrContext& context, int flag) {
        Weight none = 0;
        return code_weighted(coder, flag_by_steps[flag][context.steps][context.phase],
                             flag_by_last[flag][context.steps % 4][context.last],
                             flag_by_expected[flag][context.steps % 4][context.expected], none);
    }

    U32 code_literal(RangeDecoder& coder, const LzrContext& context) {
        Weight* expecting = by_expected[context.steps % 4 == lzr_literal ? 1 : 0][context.expected];
        U32 node = 1;
        for (U32 left = 8; left-- > 0;) {
            // 0 once the byte has left the expected one; until then, 1 + its next bit.
            const U32 expected = (context.expected + 256) >> left;
            const U32 agreement = (expected / 2 == node ? 1 : 0) << expected % 2;
            node = node * 2 +
                   code_weighted(coder, by_last[context.last][node],
                                 by_second_last[context.second_last][node], expecting[node],
                                 by_agreement[context.steps][context.phase][agreement][left]);
        }
        return node - 256;
    }

    U32 code_length(RangeDecoder& coder, U32 step, U32 phase) {
        Counter* nodes = length_trees[step - 1][phase];
        if (code_counted(coder, nodes[0], 0) == 0) {
            return 1 + code_tree(coder, nodes, 3, 0);
        }
        if (code_counted(coder, nodes[8], 0) == 0) {
            return 9 + code_tree(coder, nodes + 16, 4, 0);
        }
        const U32 head = 25 + code_tree(coder, long_length_trees[step - 1], 8, 0);
        return head < lzr_long_length ? head : head + coder.code_plain(16);
    }
};

// A distance less 1 is a class (recent_distances.hpp) in the context of the length, then the bits
// within the class: the lowest four modelled, the others plain.
inline U32 lzr_class_context(U32 size) {
    return size < 7 ? size - 1 : size < 16 ? 6 : 7;
}

inline Size lzr_memory(Size /*raw_size*/) {
    return sizeof(LzrModel);
}

inline Size decode_lzr_distance(RangeDecoder& coder, LzrModel& model, U32 size) {
    const U32 group = code_tree(coder, model.class_trees[lzr_class_context(size)], 6, 0);
    const U32 width = class_width(group, 1);
    const U32 low_width = smaller(width, 4);
    const Size high = class_start(group, 1) + (Size{coder.code_plain(width - low_width)} << 4);
    return 1 + high + code_tree(coder, model.low_bits_trees[group], low_width, 0);
}

inline bool decode_lzr(const Block& block) {
    auto& model = *static_cast<LzrModel*>(block.memory);
    model.logistic.build();
    RangeDecoder coder{block.packed, block.packed + block.packed_size};
    RecentDistances recent;
    U32 steps = 0;
    for (Size done = 0; done < block.raw_size;) {
        const LzrContext context = lzr_context(block.raw, done, steps, recent.items[0]);
        steps *= 4;
        if (model.code_flag(coder, context, 0) == 0) {
            block.raw[done++] = static_cast<Byte>(model.code_literal(coder, context));
            continue;
        }
        const bool is_recent = model.code_flag(coder, context, 1) != 0;
        const U32 rank = is_recent ? code_tree(coder, model.recent_trees[context.steps], 2, 0) : 3;
        const U32 step = !is_recent ? lzr_match : rank == 0 ? lzr_latest : lzr_older;
        const U32 size = model.code_length(coder, step, context.phase);
        recent.promote(rank,
                       is_recent ? recent.items[rank] : decode_lzr_distance(coder, model, size));
        if (!copy_match(block.raw, block.raw_size, done, recent.items[0], size)) {
            return false;
        }
        steps += step;
        done += size;
    }
    return true;
}

constexpr Decoder lzr_decoder{4, lzr_memory, decode_lzr};

}  // namespace sfx::first_lzr
