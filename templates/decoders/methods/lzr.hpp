// lzr: LZ77 with an adaptive range coder, for programs and mixed data. It decodes several times
// slower than lzh, and packs a fifth tighter.
//
// The stream is a series of steps, coded bit by bit with the probabilities in lzr_model.hpp. A step
// is a literal, or where a match comes from and then its length. A match comes from one of:
//   the four latest distances, by rank
//   a phrase (phrase_lists.hpp), by its age: a class (recent_distances.hpp), then plain bits
//   a distance, less 1: a class, then the bits within it, of which the lowest four are modelled
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/methods/copy_match.hpp"
#include "decoders/methods/lzr_model.hpp"
#include "decoders/prefetch.hpp"

namespace sfx {

inline U32 lzr_expected(const Byte* raw, Size done, Size distance) {
    return distance <= done ? raw[done - distance] : 0;
}

inline LzrContext lzr_context(const Byte* raw, Size done, U32 steps, Size distance) {
    U32 history = done >= 4 ? load_four(raw + done - 4) : 0;
    for (Size at = 0; done < 4 && at < done; ++at) {
        history = history >> 8 | U32{raw[at]} << 24;
    }
    return {steps % 16, static_cast<U32>(done % 8), history, lzr_expected(raw, done, distance)};
}

inline Size lzr_memory(Size /*raw_size*/) {
    return sizeof(LzrModel);
}

struct LzrSource {
    Size distance;
    U32 rank;
    LzrStep step;
    U32 length_set;
};

inline LzrSource decode_lzr_source(RangeDecoder& coder, LzrModel& model, const LzrContext& context,
                                   const RecentDistances& recent, Size done) {
    if (model.code_flag(coder, context, 1, 0) != 0) {
        const U32 rank = code_tree(coder, model.recent_trees[context.steps], 2, 0);
        return {recent.items[rank], rank, rank == 0 ? lzr_latest : lzr_older,
                (rank == 0 ? lzr_latest_lengths : lzr_older_lengths) + context.phase};
    }
    if (model.code_flag(coder, context, 2, 0) != 0) {
        const U32 group = code_tree(coder, model.age_trees[context.last()], 4, 0);
        const U32 phrase = model.phrases.at_age(
            context.last(), class_start(group, 0) + coder.code_plain(class_width(group, 0)));
        return {done - phrase % (1 << 24), 3, lzr_match, lzr_phrase_lengths + (phrase >> 24)};
    }
    const U32 group = code_tree(coder, model.class_trees[context.steps % 4], 6, 0);
    const U32 width = class_width(group, 1);
    const U32 low_width = smaller(width, 4);
    const Size high = class_start(group, 1) + (Size{coder.code_plain(width - low_width)} << 4);
    return {1 + high + code_tree(coder, model.low_bits_trees[group], low_width, 0), 3, lzr_match,
            lzr_match_set(group)};
}

inline bool decode_lzr(const Block& block) {
    auto& model = *static_cast<LzrModel*>(block.memory);
    model.probabilities.build();
    RangeDecoder coder{block.packed, block.packed + block.packed_size};
    RecentDistances recent;
    Byte* raw = block.raw;
    const Size raw_size = block.raw_size;
    LzrContext context{0, 0, 0, 0};
    for (Size done = 0; done < raw_size;) {
        if (model.code_flag(coder, context, 0, 0) == 0) {
            const U32 byte = model.code_literal(coder, context, 0);
            raw[done++] = static_cast<Byte>(byte);
            // As lzr_context, but without waiting to read what has just been written.
            context = {context.steps * 4 % 16, static_cast<U32>(done % 8),
                       context.history >> 8 | byte << 24, lzr_expected(raw, done, recent.items[0])};
            continue;
        }
        const LzrSource source = decode_lzr_source(coder, model, context, recent, done);
        prefetch(raw + done - smaller(source.distance, done));
        const U32 size = model.code_length(coder, source.length_set, 0);
        if (!copy_match(raw, raw_size, done, source.distance, size)) {
            return false;
        }
        recent.promote(source.rank, source.distance);
        if (size >= shortest_phrase) {
            model.phrases.add(context.last(), done, size);
        }
        done += size;
        context = lzr_context(raw, done, context.steps * 4 + source.step, source.distance);
    }
    return true;
}

constexpr Decoder lzr_decoder{11, lzr_memory, decode_lzr};

}  // namespace sfx
