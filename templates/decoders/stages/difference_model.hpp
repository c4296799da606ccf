// How a copy differs from its source. In a program that was built again, most differences are
// addresses, and all references to one place have moved alike. Courgette and Zucchini find those by
// disassembling. This learns them instead, so it needs to know no processor and no file format.
//
// A *site* is a position where something changes: a 32-bit word, or else one byte. The source's
// word there may be an absolute address, or one relative to the site. For each reading, tables
// remember how far that very address has moved, and how far its neighbourhood; those give the
// *guesses*.
//
// A position is *hot* if sites have lately had source bytes like its own around them. Only hot
// positions cost a decision. The rare sites at cold ones are told by their distances apart.
#pragma once

#include "decoders/entropy/counter.hpp"
#include "decoders/entropy/weights.hpp"
#include "decoders/stages/shifts.hpp"

namespace sfx {

constexpr int site_context_bits = 16;
constexpr int guess_count = 6;

// What is known at a hot position.
struct Site {
    U32 context;
    U32 word;      // of the source; only its low byte if the copy ends within it
    U32 position;  // of that word
    U32 offset;    // from there to the target
    U32 since;     // the end of the last site
    U32 last;      // the target's byte before
    bool has_word;

    // Filled in by DifferenceModel::guess.
    bool is_address;
    Shift* shifts[4];  // exact and near; first for the likelier reading
    U32 keys[4];
    U32 guesses[guess_count];  // to add to the word; 0 for none
    U32 shift_states;          // for each of the shifts: unknown, none, or some
    U32 is_relative;           // the likelier reading
};

// What becomes of the source's word.
struct Change {
    U32 size;  // 0 if this is no site, and otherwise 1 or 4
    U32 word;
};

struct DifferenceModel {
    Probabilities probabilities;
    Byte heat[1 << site_context_bits];
    signed char leaning[1 << site_context_bits];  // to the relative reading, if positive
    U32 last_by_context[1 << 12];
    U32 last_step;
    U32 history;  // three bits for how each of the last hot positions ended
    Shift exact[1 << 18];
    Shift nearby[1 << 16];

    Weight by_context[1 << site_context_bits][8];
    Weight by_outlook[81 * 2][8][8];
    Weight by_history[512][8][8];
    Weight by_word[1 << 14][8];
    Weight byte_by_old[256][256];
    Weight byte_by_last[256][256];
    Weight byte_by_both[1 << 10][256];
    Weight byte_alone[4][256];
    Counter width_trees[12][64];
    Counter top_trees[33][16];
    Counter low_trees[2][16];

    void guess(Site& site) {
        site.is_address = site.has_word && could_be_address(site.word);
        site.is_relative = leaning[site.context] > 0 ? 1 : 0;
        site.shift_states = 0;
        for (U32 i = 0; i < 4; ++i) {
            site.guesses[i] = 0;
            if (site.is_address) {
                const bool is_relative = i / 2 != site.is_relative;
                const U32 address = site.word + (is_relative ? site.position + (1 << 30) : 0);
                const U32 key = site.keys[i] = (i % 2 == 0 ? address : address >> 9) + 1;
                const U32 hash = key * 0x9E3779B1;
                const Shift& shift =
                    *(site.shifts[i] = i % 2 == 0 ? exact + (hash >> 14) : nearby + (hash >> 16));
                const U32 step = shift.amount - (is_relative ? site.offset : 0);
                // A longer one was learnt from another file.
                const bool is_known = shift.check == key && step + (1 << 24) < 1 << 25;
                site.guesses[i] = is_known ? step : 0;
                site.shift_states = site.shift_states * 3 + (!is_known ? 0 : step == 0 ? 1 : 2);
            }
        }
        site.guesses[4] = site.has_word ? last_by_context[site.context >> 4] : 0;
        site.guesses[5] = site.has_word ? last_step : 0;
    }

    // Decision 0 is whether this is a site; 1 to 6 whether a guess is right; 7 whether it is a
    // word.
    template <typename Coder>
    U32 decide(Coder& coder, const Site& site, U32 decision, U32 detail, bool answer) {
        const U32 word_hash = (site.word + site.last * 0x2F0B4C47) * 0x9E3779B1 >> 18;
        Weighing weighing{by_context[site.context][decision],
                          by_outlook[site.shift_states * 2 + site.is_relative][detail][decision],
                          by_history[history % 512][site.since][decision],
                          by_word[word_hash][decision]};
        return weighing.code(coder, probabilities, 768, answer ? 1 : 0);
    }

    template <typename Coder>
    U32 code_byte(Coder& coder, const Site& site, U32 byte) {
        const U32 old = site.word % 256;
        Weight* both = byte_by_both[(site.context * 256 + old) * 0x9E3779B1 >> 22];
        U32 node = 1;
        for (U32 left = 8; left-- > 0;) {
            const U32 expected = (old + 256) >> left;
            const U32 agreement = expected / 2 == node ? 1 + expected % 2 : 0;
            Weighing weighing{byte_by_old[old][node], byte_by_last[site.last][node], both[node],
                              byte_alone[agreement][left * 8 + site.since]};
            node = node * 2 + weighing.code(coder, probabilities, 1024, byte >> left & 1);
        }
        return node % 256;
    }

    // A signed number: the width of its size, its first bits and sign, plain bits, and its low
    // bits.
    template <typename Coder>
    U32 code_step(Coder& coder, const Site& site, U32 step) {
        const U32 sign = step >> 31;
        const U32 size = sign != 0 ? 0 - step : step;
        U32 width = 0;
        while (width < 28 && size >> width != 0) {
            ++width;
        }
        width = smaller(code_tree(coder,
                                  width_trees[site.shift_states / 9 % 3 * 4 + site.is_relative * 2 +
                                              (history % 8 == 7 ? 1 : 0)],
                                  5, width),
                        28);
        if (width == 0) {
            return 0;
        }
        const U32 low_width = smaller(width - 1, 4);
        const U32 top_width = smaller(width - 1 - low_width, 3);
        const U32 plain_width = width - 1 - low_width - top_width;
        const U32 top = code_tree(coder, top_trees[width], top_width + 1,
                                  (size >> (low_width + plain_width)) * 2 + sign);
        const U32 plain =
            coder.code_plain(plain_width, size >> low_width & ((1 << plain_width) - 1));
        const U32 low = code_tree(coder, low_trees[low_width / 4], low_width, size);
        const U32 result = (((1 << top_width | top / 2) << plain_width) | plain) << low_width | low;
        return top % 2 != 0 ? 0 - result : result;
    }

    // Of a position that is known to be a site. Returns how it ended, from 1 to 7.
    template <typename Coder>
    U32 code_change(Coder& coder, const Site& site, Change& change) {
        for (U32 i = 0; i < guess_count; ++i) {
            const U32 step = site.guesses[i];
            U32 agreeing = 0;
            bool is_new = step != 0;
            for (U32 other = 0; other < guess_count; ++other) {
                agreeing += site.guesses[other] == step ? 1 : 0;
                is_new = is_new && (other >= i || site.guesses[other] != step);
            }
            if (is_new &&
                decide(coder, site, i + 1, agreeing, change.word == site.word + step) != 0) {
                change = {4, site.word + step};
                return smaller(i + 1, 5);
            }
        }
        if (site.is_address && decide(coder, site, 7, 0, change.size == 4) != 0) {
            const U32 expected = site.word + site.guesses[1];
            change = {4, expected + code_step(coder, site, change.word - expected)};
            return 7;
        }
        change = {1, (site.word & ~255U) | code_byte(coder, site, change.word)};
        return 6;
    }

    void learn(const Site& site, U32 step, U32 ending) {
        history = history * 8 + ending;
        Byte& warmth = heat[site.context];
        warmth = static_cast<Byte>(ending != 0 ? smaller(warmth + 24, 255) : larger(warmth, 1) - 1);
        if (ending != 0) {
            last_by_context[site.context >> 4] = last_step = step;
        }
        if (!site.is_address) {
            return;
        }
        // Positive if only the likelier reading has foreseen it.
        int merit = 0;
        for (U32 i = 0; i < 4; ++i) {
            const U32 amount = step + (i / 2 != site.is_relative ? site.offset : 0);
            Shift& shift = *site.shifts[i];
            merit += shift.check == site.keys[i] && shift.amount == amount
                         ? 1 - static_cast<int>(i & 2)
                         : 0;
            // Where it is sure of one reading, the other would only spoil the tables.
            if (i < 2 || static_cast<U32>(leaning[site.context] + 8) < 17) {
                shift = {site.keys[i], amount};
            }
        }
        const int moved = leaning[site.context] + (site.is_relative != 0 ? merit : -merit);
        if (step != 0 && moved > -32 && moved < 32) {
            leaning[site.context] = static_cast<signed char>(moved);
        }
    }

    // The second parameter says that the position is cold, and so known to be a site.
    template <typename Coder>
    Change code_site(Coder& coder, Site& site, bool is_announced, Change change) {
        const U32 aligned = (site.position + site.offset) % 4 == 0 ? 4 : 0;
        const U32 detail =
            aligned + (site.guesses[4] != 0 ? 2 : 0) + (site.guesses[0] == site.guesses[1] ? 1 : 0);
        if (!is_announced && decide(coder, site, 0, detail, change.size != 0) == 0) {
            learn(site, 0, 0);
            return {0, site.word};
        }
        const U32 ending = code_change(coder, site, change);
        learn(site, change.word - site.word, ending);
        return change;
    }
};

}  // namespace sfx
