// lza: LZ77 with adaptive 16-symbol distributions and rANS. It packs a little tighter than LZMA,
// and with vector instructions decodes several times as fast, since a token takes three or four
// symbols where a binary coder takes a dozen decisions.
//
// The stream is the block's first four bytes as they are, and then sections. Each is a rANS stream
// (rans_decoder.hpp) that opens with plain bits: 25 for the position at which the section ends, and
// 4 for its style. Its tokens follow, coded with lza_model.hpp; the last one may run past that end.
// A token is its kind, and then for
//   a literal            its high half and its low half
//   the expected byte    nothing: it is the byte at the latest distance
//   a recent distance    the length
//   a phrase             its age (phrase_lists.hpp), then the length
//   a new distance       the rest of its class, the bits within that class, then the length
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/rans_decoder.hpp"
#include "decoders/entropy/search_choice.hpp"
#include "decoders/methods/copy_match.hpp"
#include "decoders/methods/lza_model.hpp"
#include "decoders/prefetch.hpp"

namespace sfx {

constexpr int lza_plain_start = 4;
constexpr int lza_position_bits = 25;
constexpr int lza_style_bits = 4;
// The low two bits of a style are added to a position to get its place in a word.
constexpr int lza_words_style = 4;
constexpr int lza_restart_style = 8;   // another kind of data begins
constexpr int lza_most_restarts = 16;  // each takes time, so a decoder ignores any more

inline U32 lza_column(U32 style, Size position) {
    return (style & lza_words_style) != 0 ? 1 + (position + style) % 4 : 0;
}

// Where a match comes from.
struct LzaSource {
    Size distance;
    U32 rank;
    U32 token;  // for LzaContext::tokens
    U32 length_set;
};

// A distant match misses the cache, and the next token's context has to wait for it. This asks for
// the two lines that most matches lie in.
inline void prefetch_match(const Byte* raw, Size done, Size distance) {
    const Size from = done - smaller(distance, done);
    prefetch(raw + from);
    prefetch(raw + smaller(from + 48, done));
}

template <typename Coder>
LzaSource decode_lza_source(Coder& coder, LzaModel& model, const LzaContext& context, U32 kind,
                            const RecentDistances& recent, const Byte* raw, Size done) {
    if (kind > lza_phrase) {
        const U32 group = model.code_distance_class(coder, context.tokens, kind, 0);
        const Size rough = model.code_high_bits(coder, group, 0);
        prefetch_match(raw, done, rough + 15);
        return {rough + model.code_low_bits(coder, group, 0), 3, 1, lza_distance_set(group)};
    }
    if (kind == lza_phrase) {
        const U32 phrase =
            model.phrases.at_age(context.last(), model.code_age(coder, context, 0, 0));
        const Size distance = done - phrase % (1 << 24);
        prefetch_match(raw, done, distance);
        return {distance, 3, 1, lza_phrase_lengths + (phrase >> 24)};
    }
    const U32 rank = kind - lza_recent;
    return {recent.items[rank], rank, rank == 0 ? 2U : 3U, lza_recent_set(rank, done)};
}

template <typename Search>
bool decode_lza_with(const Block& block, Search search) {
    auto& model = *static_cast<LzaModel*>(aligned_for_vectors(block.memory));
    make_even(&model.tables, sizeof model.tables);
    Byte* raw = block.raw;
    const Size raw_size = block.raw_size;
    Size done = 0;
    for (; done < smaller(lza_plain_start, smaller(raw_size, block.packed_size)); ++done) {
        raw[done] = block.packed[done];
    }
    RansDecoder<Search> coder{block.packed + done, block.packed + block.packed_size, search, 0, 0};
    RecentDistances recent;
    U32 tokens = 0;
    for (int restarts_left = lza_most_restarts; done < raw_size;) {
        coder.open_stream();
        const Size section_end = coder.code_plain(lza_position_bits, 0);
        const U32 style = coder.code_plain(lza_style_bits, 0);
        if (section_end <= done || section_end > raw_size) {
            return false;
        }
        if (style >= lza_restart_style && restarts_left-- > 0) {
            model.restart();
        }
        for (U32 history = load_four(raw + done - 4); done < section_end;) {
            const LzaContext context{tokens, history, raw[done - recent.items[0]],
                                     lza_column(style, done)};
            const U32 kind = model.code_kind(coder, context, 0);
            if (kind < lza_recent) {
                const U32 byte =
                    kind == lza_literal ? model.code_literal(coder, context, 0) : context.expected;
                raw[done++] = static_cast<Byte>(byte);
                history = history >> 8 | byte << 24;
                tokens = tokens * 4 % 16 + kind * 2;
                continue;
            }
            const LzaSource source =
                decode_lza_source(coder, model, context, kind, recent, raw, done);
            const U32 length = model.code_length(coder, source.length_set, 0, 0);
            if (!copy_match(raw, raw_size, done, source.distance, length)) {
                return false;
            }
            recent.promote(source.rank, source.distance);
            if (length >= shortest_phrase) {
                model.phrases.add(context.last(), done, length);
            }
            done += length;
            history = load_four(raw + done - 4);
            tokens = tokens * 4 % 16 + source.token;
        }
        if (!coder.is_at_end()) {
            return false;
        }
    }
    return true;
}

inline Size lza_memory(Size /*raw_size*/) {
    return sizeof(LzaModel) + sizeof(Distribution);  // room to align it
}

inline bool decode_lza(const Block& block) {
    return decode_with_best_search(
        block, [](const Block& same, auto search) { return decode_lza_with(same, search); });
}

constexpr Decoder lza_decoder{13, lza_memory, decode_lza};

}  // namespace sfx
