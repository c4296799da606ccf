// The probabilities with which lzr codes its steps. As in counter.hpp, each function takes what an
// encoder writes and returns what a decoder reads.
#pragma once

#include "decoders/entropy/counter.hpp"
#include "decoders/entropy/weights.hpp"
#include "decoders/methods/phrase_lists.hpp"
#include "decoders/methods/recent_distances.hpp"

namespace sfx {

enum LzrStep { lzr_literal, lzr_match, lzr_latest, lzr_older };

// Lengths from 1 are coded in three tiers of 8, 16 and 256. The last value says that 16 more bits
// follow.
constexpr int lzr_long_length = 280;

// The sets of trees for lengths: eight each by the phase, eight by the class of the distance, and
// the rest by the length of the phrase.
constexpr int lzr_latest_lengths = 0;
constexpr int lzr_older_lengths = 8;
constexpr int lzr_match_lengths = 16;
constexpr int lzr_phrase_lengths = 24;
constexpr int lzr_length_sets = 56;

inline U32 lzr_match_set(U32 group) {
    return lzr_match_lengths + smaller(group / 6, 7);
}

// What is known before a step.
struct LzrContext {
    U32 steps;     // the kinds of the last two, the latest in the low bits
    U32 phase;     // the position, modulo 8
    U32 history;   // the four bytes before, the latest highest
    U32 expected;  // the byte at the latest distance

    U32 last() const { return history >> 24; }
};

struct LzrModel {
    // A tree for the low half of a literal after each high half, and one for the high half. Each
    // lies in one line of the cache.
    Weight by_last[256][17][16];
    Weight by_second_last[256][17][16];
    Weight by_fourth_last[256][4][17][16];
    Weight by_expected[16][2][17][16];
    Weight flag_by_steps[16][8][4];
    Weight flag_by_last[4][256][4];
    Weight flag_by_expected[4][256][4];
    Weight flag_by_pair[1 << 14][4];
    Counter recent_trees[16][4];
    Counter length_trees[lzr_length_sets][32];
    Counter long_length_trees[lzr_length_sets / 8][256];
    Counter class_trees[4][64];
    Counter low_bits_trees[64][16];
    Counter age_trees[256][16];
    Probabilities probabilities;
    int mean_error;  // of the last bits of halves, in 2^24ths
    PhraseLists phrases;

    // Flag 0 says that the step is no literal, 1 that its distance is a recent one, and 2 that it
    // is a phrase.
    template <typename Coder>
    U32 code_flag(Coder& coder, const LzrContext& context, int flag, U32 bit) {
        const U32 step = context.steps % 4;
        const U32 pair = (context.history >> 16) * 2 + (step == lzr_literal ? 1 : 0);
        Weighing weighing{flag_by_steps[context.steps][context.phase][flag],
                          flag_by_last[step][context.last()][flag],
                          flag_by_expected[step][context.expected][flag],
                          flag_by_pair[pair * 0x9E3779B1 >> 18][flag]};
        return weighing.code(coder, probabilities, 512, bit);
    }

    // `row` is 16 for the high half of a literal, and that half for the low one.
    template <typename Coder>
    U32 code_half(Coder& coder, const LzrContext& context, U32 row, U32 half) {
        const U32 expected = row == 16                      ? context.expected / 16
                             : row == context.expected / 16 ? context.expected % 16
                                                            : 16;
        Weight* first = by_last[context.last()][row];
        Weight* second = by_second_last[context.history >> 16 & 255][row];
        Weight* third = by_fourth_last[context.history % 256][context.phase % 4][row];
        Weight* fourth = by_expected[context.steps][row / 16][expected];
        // Where all is noise, weights that move only add to it.
        const int rate = smaller(larger(130 * 24 - smaller(mean_error >> 16, 128) * 24, 48), 384);
        const auto weighing_at = [&](Size node) {
            return Weighing{first[node], second[node], third[node], fourth[node]};
        };
        int error = 0;
        half = code_path(
            coder, 4, half, [&](Size node) { return weighing_at(node).predict(probabilities); },
            [&](Size node, int probability, U32 bit) {
                error = static_cast<int>(bit) * 65536 - probability;
                weighing_at(node).learn(error, rate);
            });
        if (coder.learns) {
            mean_error += (error < 0 ? -error : error) - (mean_error >> 8);
        }
        return half;
    }

    template <typename Coder>
    U32 code_literal(Coder& coder, const LzrContext& context, U32 byte) {
        const U32 high = code_half(coder, context, 16, byte / 16);
        return high * 16 + code_half(coder, context, high, byte % 16);
    }

    template <typename Coder>
    U32 code_length(Coder& coder, U32 set, U32 size) {
        Counter* nodes = length_trees[set];
        if (code_counted(coder, nodes[0], size > 8 ? 1 : 0) == 0) {
            return 1 + code_tree(coder, nodes, 3, size - 1);
        }
        if (code_counted(coder, nodes[8], size > 24 ? 1 : 0) == 0) {
            return 9 + code_tree(coder, nodes + 16, 4, size - 9);
        }
        const U32 head =
            25 + code_tree(coder, long_length_trees[set / 8], 8, smaller(size - 25, 255));
        return head < lzr_long_length ? head : head + coder.code_plain(16, size - head);
    }
};

}  // namespace sfx
