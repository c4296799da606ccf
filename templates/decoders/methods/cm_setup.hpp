// The head of a cm stream, which says how the rest is modelled. So one decoder serves text,
// programs, tables and pictures, and the encoder can find better contexts without a new format.
//
// The fields are plain bits of the range coder:
//   the layout (cm_features.hpp): stride in 16, step less 1 in 3, wide in 2, is_split in 1
//   certainty in 4, learning rate in 6
//   the count of selectors in 3, and a flag for each; the count of terms in 7
//   each term: its CmFeature in 5; a flag; shift and width less 1, in 3 each if the flag says
//   that they count bytes, or else in 6; is_last in 1
//   the byte tree, in preorder: for each node with a choice a flag, by cm_shaped_probability. If
//   it is set, how far the split lies above the least it could be; otherwise it is in the middle
#pragma once

#include "decoders/methods/cm_features.hpp"

namespace sfx {

constexpr int cm_max_terms = 127;
constexpr int cm_max_selectors = 7;
constexpr int cm_shaped_probability = 1 << 13;  // that a split is not in the middle: an eighth
constexpr int byte_values = 256;

// `width` bits of a feature, from `shift` up. A context is the hash of a run of terms.
struct CmTerm {
    U32 feature;
    U32 shift;
    U32 width;
    U32 is_last;  // of its context
};

// As in counter.hpp, each function takes what an encoder writes and returns what a decoder reads.
struct CmSetup {
    CmLayout layout;
    // A byte that the match model misses less than once in 2^certainty is not mixed.
    U32 certainty;
    U32 learning_rate;  // at which the mixer settles
    // The first contexts only select weights; those with a bit in `by_node` do so for each node.
    U32 selector_count;
    U32 by_node;
    U32 term_count;
    CmTerm terms[cm_max_terms];
    // A byte is coded by binary search, in a tree that reaches frequent bytes in few steps. This
    // is where the values from `low` to `high` are split: the least of those that take a 1. No two
    // nodes have the same split, so it also names the node.
    Byte splits[byte_values][byte_values];

    template <typename Coder>
    void code_splits(Coder& coder, U32 low, U32 high) {
        if (low < high) {
            const U32 middle = (low + high + 1) / 2;
            U32 width = 0;
            while ((high - low - 1) >> width != 0) {
                ++width;
            }
            U32 split = splits[low][high];
            split = width > 0 && coder.code_bit(cm_shaped_probability, split != middle ? 1 : 0) != 0
                        ? coder.code_plain(width, split - low - 1) % (high - low) + low + 1
                        : middle;
            splits[low][high] = static_cast<Byte>(split);
            code_splits(coder, low, split - 1);
            code_splits(coder, split, high);
        }
    }

    // Returns the count of contexts, selectors included.
    template <typename Coder>
    U32 code_setup(Coder& coder) {
        const auto field = [&](U32& number, U32 width, U32 least) {
            number = coder.code_plain(width, number - least) + least;
        };
        field(layout.stride, 16, 0);
        field(layout.step, 3, 1);
        field(layout.wide, 2, 0);
        field(layout.is_split, 1, 0);
        field(certainty, 4, 0);
        field(learning_rate, 6, 0);
        field(selector_count, 3, 0);
        field(by_node, selector_count, 0);
        field(term_count, 7, 0);
        U32 count = 0;
        for (CmTerm* term = terms; term < terms + term_count; ++term) {
            field(term->feature, 5, 0);
            const U32 coarse =
                coder.code_plain(1, (term->shift | term->width) % 8 == 0 ? 1 : 0) * 3;
            term->shift = coder.code_plain(6 - coarse, term->shift >> coarse) << coarse;
            term->width = (coder.code_plain(6 - coarse, (term->width >> coarse) - 1) + 1) << coarse;
            field(term->is_last, 1, 0);
            count += term->is_last;
        }
        code_splits(coder, 0, byte_values - 1);
        return count;
    }
};

}  // namespace sfx
