// The ideas of difference_model.hpp, with its sites, guesses and heat, at a quarter of its time.
// One 16-way symbol says what happens at a position, where that model takes up to eight decisions,
// and only the likelier reading of an address gives guesses.
//
// As in counter.hpp, each function takes what an encoder writes and returns what a decoder reads.
#pragma once

#include "decoders/entropy/distribution.hpp"
#include "decoders/stages/shifts.hpp"

namespace sfx {

// The outcomes. Those below these two add a guess to the word; the first guess is always 0.
constexpr int new_step_outcome = 5;
constexpr int new_byte_outcome = 6;
constexpr int outlook_count = 3 * 4 * 2 * 2;
constexpr int quick_context_count = 1 << 16;

// The two bytes before a word, its top bits and its alignment.
inline U32 quick_context(const Byte* word, U32 position) {
    const U32 key = (load_four(word - 2) & 0xFFFF) | (load_four(word) & 0xFFC00000) |
                    (position % 4 == 0 ? 1 << 16 : 0);
    return key * 0x9E3779B1 >> 16;
}

// A position that has a word of the source, and two bytes before it.
struct QuickSite {
    U32 context;
    U32 word;
    U32 position;
    U32 offset;  // from there to the target
    U32 since;   // the end of the last site
    bool is_cold;
};

struct ContextRecord {
    U32 last_step;
    signed char leaning;  // to the relative reading, if positive
    Byte last_outcome;
};

// A word, read as an absolute address or as one relative to its own position.
struct Reading {
    Shift& exact;
    Shift& nearby;
    U32 exact_check;
    U32 nearby_check;
    U32 own_shift;  // by which a relative address changes though its target stays

    bool knows_exact() const { return exact.check == exact_check; }
    bool knows_nearby() const { return nearby.check == nearby_check; }

    int right_guesses(U32 step) const {
        return (knows_exact() && exact.amount == step + own_shift ? 1 : 0) +
               (knows_nearby() && nearby.amount == step + own_shift ? 1 : 0);
    }

    void remember(U32 step) const {
        exact = {exact_check, step + own_shift};
        nearby = {nearby_check, step + own_shift};
    }
};

struct QuickDistributions {
    Distribution hot_by_history[outlook_count][8][8];
    Distribution hot_by_context[outlook_count][8][8];
    Distribution cold_by_history[outlook_count + 1][8];
    Distribution cold_by_distance[2][8];
    ByteDistributions byte_by_old[256];
    ByteDistributions byte_by_last[256];
    Distribution step_widths[12];
    Distribution step_tops[16];
    Distribution step_low_bits[12];
    Distribution gap_widths[16][8];
    Distribution gap_tops[16];
};

// Half of its width in bits, then its top four bits by that, then the rest as plain bits.
template <typename Coder>
U32 code_wide_number(Coder& coder, Distribution& widths, Distribution* tops, U32 number,
                     U32& pairs) {
    pairs = 0;
    while (number >> pairs * 2 > 3) {
        ++pairs;
    }
    pairs = coder.code_alone(widths, pairs);
    const U32 rest = pairs > 0 ? pairs * 2 - 2 : 0;
    const U32 top = coder.code_alone(tops[pairs], number >> rest);
    return top << rest | coder.code_plain(rest, number & ((1U << rest) - 1));
}

// What an encoder writes to get the word that it wants. A site begins with a byte that changes.
inline U32 outcome_for(U32 word, const U32* guesses, U32 wanted) {
    if ((wanted - word) % 256 == 0) {
        return 0;
    }
    for (U32 outcome = 1; outcome < new_step_outcome; ++outcome) {
        if (word + guesses[outcome] == wanted) {
            return outcome;
        }
    }
    return could_be_address(word) && could_be_address(wanted) ? new_step_outcome : new_byte_outcome;
}

struct QuickDifferenceModel {
    QuickDistributions tables;
    Byte heat[quick_context_count];
    ContextRecord records[quick_context_count];
    Shift exact_shifts[1 << 16];
    Shift nearby_shifts[1 << 16];
    U32 last_step;
    U32 last_outcome;
    U32 last_gap_width;
    U32 last_cold_outcome;

    bool is_hot(U32 context) const { return heat[context] > 24; }

    // The count of cold positions up to the next one that is a site.
    template <typename Coder>
    U32 code_gap(Coder& coder, U32 gap) {
        return code_wide_number(coder, tables.gap_widths[last_gap_width][last_cold_outcome],
                                tables.gap_tops, gap, last_gap_width);
    }

    template <typename Coder>
    U32 code_byte(Coder& coder, U32 old, U32 last, U32 byte) {
        return code_halves(coder, tables.byte_by_old[old], tables.byte_by_last[last], byte);
    }

    // A signed number. Its lowest bits show the alignment of what has moved.
    template <typename Coder>
    U32 code_step(Coder& coder, U32 set, U32 step) {
        U32 pairs = 0;
        const U32 folded =
            code_wide_number(coder, tables.step_widths[set], tables.step_tops,
                             step >> 31 != 0 ? ~step / 16 * 2 + 1 : step / 16 * 2, pairs);
        return (folded % 2 != 0 ? ~(folded / 2) : folded / 2) * 16 +
               coder.code_alone(tables.step_low_bits[set], step % 16);
    }

    Reading reading_of(const QuickSite& site, bool is_relative) {
        const U32 address = site.word + (is_relative ? site.position + (1 << 30) : 0);
        const U32 region = address >> 11;
        return {exact_shifts[address * 0x9E3779B1 >> 16], nearby_shifts[region % 65536],
                address + 1, region + 1, is_relative ? site.offset : 0};
    }

    // `outlook` says which guesses are known, and which agree.
    template <typename Coder>
    U32 code_outcome(Coder& coder, const QuickSite& site, U32 outlook, U32 outcome) {
        const U32 since = site.since;
        if (site.is_cold) {
            const bool is_address = could_be_address(site.word);
            outcome = coder.code_mixed(
                tables.cold_by_history[is_address ? outlook : outlook_count][last_outcome],
                tables.cold_by_distance[is_address ? 1 : 0][smaller(since, 7)], outcome);
            return last_cold_outcome = static_cast<U32>(smaller(outcome, new_byte_outcome));
        }
        const Size distance = smaller(since, 4) + (since >= 8 ? 1 : 0) + (since >= 16 ? 1 : 0) +
                              (since >= 64 ? 1 : 0);
        outcome =
            coder.code_mixed(tables.hot_by_history[outlook][last_outcome][distance],
                             tables.hot_by_context[outlook][records[site.context].last_outcome]
                                                  [heat[site.context] / 32],
                             outcome);
        return static_cast<U32>(smaller(outcome, new_byte_outcome));
    }

    // Compares the two readings, unless the likelier one is sure and has just been right.
    void weigh_readings(const QuickSite& site, const Reading& likelier, U32 step) {
        signed char& leaning = records[site.context].leaning;
        const bool is_unsure = leaning >= -8 && leaning <= 8;
        if (is_unsure || last_outcome > 2) {
            const Reading other = reading_of(site, leaning <= 0);
            const int merit = likelier.right_guesses(step) - other.right_guesses(step);
            const int moved = leaning + (leaning > 0 ? merit : -merit);
            leaning = static_cast<signed char>(moved > -32 && moved < 32 ? moved : leaning);
            if (is_unsure) {
                other.remember(step);
            }
        }
    }

    // An encoder gives `wanted`, the target's word. Returns the count of bytes that change, and
    // sets `wanted` to them.
    template <typename Coder>
    U32 code_site(Coder& coder, const QuickSite& site, U32 last_byte, U32& wanted) {
        ContextRecord& record = records[site.context];
        const Reading reading = reading_of(site, record.leaning > 0);
        const U32 exact = reading.knows_exact() ? reading.exact.amount - reading.own_shift : 0;
        const U32 nearby = reading.knows_nearby() ? reading.nearby.amount - reading.own_shift : 0;
        const U32 guesses[new_step_outcome] = {0, exact, nearby, record.last_step, last_step};
        // Sums and not branches, since these cannot be predicted.
        const U32 of_exact = U32{reading.knows_exact()} + U32{exact != 0};
        const U32 of_nearby = U32{reading.knows_nearby()} + U32{nearby != 0};
        const U32 outlook =
            of_exact * 16 + (of_nearby + (U32{nearby != 0} & U32{nearby != exact})) * 4 +
            (U32{guesses[3] == exact} | U32{guesses[3] == nearby}) * 2 +
            (U32{last_step == exact} | U32{last_step == nearby} | U32{last_step == guesses[3]});
        const U32 outcome =
            code_outcome(coder, site, outlook, outcome_for(site.word, guesses, wanted));
        const U32 set = of_nearby * 4 + (record.leaning > 0 ? 2 : 0) +
                        (last_outcome == new_step_outcome ? 1 : 0);
        Byte& warmth = heat[site.context];
        last_outcome = record.last_outcome = static_cast<Byte>(outcome);
        if (outcome == new_byte_outcome) {
            warmth = static_cast<Byte>(smaller(warmth + 8, 255));
            wanted = code_byte(coder, site.word % 256, last_byte, wanted % 256);
            return 1;
        }
        const U32 step = outcome < new_step_outcome
                             ? guesses[outcome]
                             : nearby + code_step(coder, set, wanted - site.word - nearby);
        if (outcome > 0) {
            warmth = static_cast<Byte>(smaller(warmth + 32, 255));
            record.last_step = last_step = step;
            weigh_readings(site, reading, step);
        } else {
            warmth = static_cast<Byte>(warmth - smaller(warmth, 4));
        }
        if (could_be_address(site.word)) {
            reading.remember(step);
        }
        wanted = site.word + step;
        return outcome > 0 ? 4 : 0;
    }
};

}  // namespace sfx
