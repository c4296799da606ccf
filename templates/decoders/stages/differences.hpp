// differences: corrects the approximate copies from one segment of the dictionary. It spends time
// on every copied byte to predict moved addresses. It is a stage: its block's `raw` is
// a window of the content, which holds the copies, and its `side` lists them.
//
// Layout: the size of the first stream, in four bytes with the lowest first; the first stream,
// range coded with difference_model.hpp; and the second, also range coded, which has the count of
// cold positions before each site at one, and after the last.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/stages/copy_task.hpp"
#include "decoders/stages/difference_model.hpp"

namespace sfx {

struct ColdModel {
    Counter width_trees[33][32];
    Counter top_trees[33][8];
    U32 last_width;

    template <typename Coder>
    U32 code_count(Coder& coder, U32 count) {
        U32 width = 0;
        while ((count + 1) >> width > 1) {
            ++width;
        }
        width = last_width = smaller(code_tree(coder, width_trees[last_width / 2], 5, width), 30);
        const U32 plain_width = width - smaller(width, 3);
        const U32 top =
            code_tree(coder, top_trees[width], width - plain_width, (count + 1) >> plain_width);
        return (1 << width | top << plain_width |
                coder.code_plain(plain_width, (count + 1) & ((1 << plain_width) - 1))) -
               1;
    }
};

struct DifferenceState {
    DifferenceModel sites;
    ColdModel cold;
};

// The two bytes before a word, its top byte, whether the one below is zero, and its alignment.
inline U32 site_context(const Byte* source, U32 at, U32 size, U32 position) {
    if (at < 2 || at + 4 > size) {
        return 0;
    }
    const Byte* word = source + at;
    const U32 key = word[-2] | word[-1] << 8 | word[3] << 16 | (word[2] == 0 ? 1 << 24 : 0) |
                    ((position + at) % 4 == 0 ? 1 << 25 : 0);
    return (key + 1) * 0x9E3779B1 >> (32 - site_context_bits);
}

// Class 1 is left for a site that keeps the rhythm.
inline U32 gap_class(U32 gap) {
    if (gap <= 4) {
        return gap == 0 ? 0 : gap < 4 ? 2 : 3;
    }
    return gap < 16 ? 4 : gap < 64 ? 5 : gap < 512 ? 6 : 7;
}

// Both sides walk a copy with this. `side` knows the sites at cold positions, and codes the rest.
template <typename Side>
void walk_copy(DifferenceModel& model, Side& side, const Byte* source, const Byte* target,
               const CopiedPiece& piece) {
    const U32 size = piece.size;
    const U32 position = piece.position;
    U32 last_end = 0;
    U32 last_start = 0;
    U32 rhythm = 0;  // where the next site is, if they go on at even distances
    for (U32 at = 0; at < size;) {
        U32 context = 0;
        bool is_announced = false;
        for (; at < size; ++at) {
            context = site_context(source, at, size, position);
            if (model.heat[context] != 0 || at == last_end || at == rhythm) {
                break;
            }
            is_announced = side.is_cold_site(at);
            if (is_announced) {
                break;
            }
        }
        if (at == size) {
            break;
        }
        Site site;
        site.context = context;
        site.has_word = at + 4 <= size;
        site.word = site.has_word ? load_four(source + at) : source[at];
        site.position = position + at;
        site.offset = piece.offset;
        site.since = at > last_end && at == rhythm ? 1 : gap_class(at - last_end);
        site.last = at > 0 ? target[at - 1] : 0;
        model.guess(site);
        const U32 changed = side.code_site(site, at, is_announced);
        if (changed != 0) {
            rhythm = 2 * at - last_start;
            last_start = at;
            last_end = at + changed;
        }
        at += larger(changed, 1);
    }
}

struct DifferenceReader {
    DifferenceState& state;
    RangeDecoder sites;
    RangeDecoder cold;
    U32 cold_left;
    Byte* target;

    bool is_cold_site(U32 /*at*/) {
        if (cold_left-- != 0) {
            return false;
        }
        cold_left = state.cold.code_count(cold, 0);
        return true;
    }

    U32 code_site(Site& site, U32 at, bool is_announced) {
        const Change change = state.sites.code_site(sites, site, is_announced, {0, 0});
        for (U32 i = 0; i < change.size; ++i) {
            target[at + i] = static_cast<Byte>(change.word >> i * 8);
        }
        return change.size;
    }
};

inline Size differences_memory(Size /*raw_size*/) {
    return sizeof(DifferenceState);
}

inline bool decode_differences(const Block& block) {
    const auto* task = static_cast<const CopyTask*>(block.side);
    if (task == nullptr || block.packed_size < 4 ||
        load_four(block.packed) > block.packed_size - 4) {
        return false;
    }
    auto& state = *static_cast<DifferenceState*>(block.memory);
    state.sites.probabilities.build();
    const Byte* second = block.packed + 4 + load_four(block.packed);
    DifferenceReader reader{
        state, {block.packed + 4, second}, {second, block.packed + block.packed_size}, 0, nullptr};
    reader.cold_left = state.cold.code_count(reader.cold, 0);
    for (Size i = 0; i < task->count; ++i) {
        const CopiedPiece& piece = task->pieces[i];
        reader.target = block.raw + piece.to;
        walk_copy(state.sites, reader, task->source + piece.from, reader.target, piece);
    }
    return true;
}

constexpr Decoder differences_decoder{63, differences_memory, decode_differences};

}  // namespace sfx
