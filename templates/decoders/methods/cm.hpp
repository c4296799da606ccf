// cm: context mixing, after Matt Mahoney's PAQ; the smallest output, and by far the slowest. Each
// binary decision is predicted in up to 29 contexts and by two match models, and a mixer weighs the
// predictions. Time goes by the number of decisions, so there are few: about five for a byte, by a
// tree that is shaped for the block, and only one where a match is all but certain
// (cm_gate.hpp).
//
// All of the stream is range coded. First comes the setup (cm_setup.hpp), with the contexts and
// the tree. Then each byte: where the match is that certain, a flag that it misses; if so, or
// anywhere else, the decisions on the way down the tree. All arithmetic is in integers.
//
//   features -> contexts -> slots -> states -> state maps -> mixer -> APM -> range coder
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/methods/cm_apm.hpp"
#include "decoders/methods/cm_gate.hpp"
#include "decoders/methods/cm_match.hpp"
#include "decoders/methods/cm_mixer.hpp"
#include "decoders/methods/cm_slots.hpp"
#include "decoders/methods/cm_states.hpp"
#if SFX_FAST && SFX_DECODER_TABLE
#include "decoders/entropy/overrun.hpp"
#endif

namespace sfx {

// One match model looks up 11 bytes and so finds long matches; the other 5, and finds the latest.
constexpr int cm_match_count = 2;
constexpr int cm_long_fade = 6;
constexpr int cm_short_fade = 13;
// Of a match at a node: its byte lies elsewhere in the tree, or it expects a 0, or a 1.
constexpr int cm_opinions = 3;
constexpr int cm_bias = 512;  // a constant input

// The gate's log-odds are handed to the mixer as one of so many levels, each a bit wide. One level
// more says that the match is known to be wrong.
constexpr int cm_miss_levels = 16;
constexpr int cm_miss_step = 128;
constexpr int cm_miss_bound = cm_miss_levels * cm_miss_step / 2 - 1;

// State maps learn quickly at first. The rates are shifts.
constexpr int cm_early_bytes = 20000;
constexpr int cm_early_map_rate = 5;
constexpr int cm_map_rate = 8;

inline Size cm_place_count(Size raw_size) {
    return raw_size / 4 + 4096;
}

// The model lies in zeroed memory, before its slots and the places of the match models.
struct CmModel {
    CmMixer mixer;
    CmApm apm;
    CmStates states;
    CmSlots slots;
    CmMatch matches[cm_match_count];
    Size place_count;
    Size contexts[cm_max_terms + 1];
    Size context_count;  // without the selectors
    int map_rate;
    // A state map for each context and then for each match, whose state is how far it is trusted
    // and the opinions of both.
    int maps[cm_max_contexts + cm_match_count][cm_state_count];
    CmGate gate;
    CmSetup setup;
    CmFeatures features;

    template <typename Coder>
    void start(Coder& coder, Size raw_size) {
        context_count = smaller(setup.code_setup(coder) - setup.selector_count, cm_max_contexts);
        place_count = cm_place_count(raw_size);
        slots.line_count = cm_line_count(raw_size);
        slots.table =
            reinterpret_cast<U16*>(this) + (sizeof(CmModel) / cm_line_bytes + 1) * 2 * cm_slot_size;
        mixer.start(context_count + cm_match_count + 1, setup.learning_rate);
        mixer.inputs[context_count + cm_match_count] = cm_bias;
        states.build();
        for (Size i = 0; i < context_count + cm_match_count; ++i) {
            for (int state = 0; state < cm_state_count; ++state) {
                maps[i][state] = states.priors[i < context_count ? state : 0];
            }
        }
    }

    // Whether the byte, which lies from `low` to `high`, is at least `node`. `at` is the node's
    // place in the slots.
    template <typename Coder>
    U32 code_decision(Coder& coder, U32 low, U32 high, U32 node, Size at, U32 bit) {
        const Size count = context_count;
        const Size* items = features.items;
        Size seen[cm_max_contexts + cm_match_count];
        Size known = 0;
        const auto predict = [&](Size i, Size state) {
            seen[i] = state;
            mixer.inputs[i] = static_cast<short>(states.stretch(maps[i][state]));
        };
        for (Size i = 0; i < count; ++i) {
            predict(i, slots.in_use[i][at] >> cm_state_shift);
            known += seen[i] > 0 ? 1 : 0;
        }
        const auto opinion = [&](U32 expected) {
            return (expected - low <= high - low ? 1 : 0) +
                   (expected - node <= high - node ? 1 : 0);
        };
        const Size first = opinion(items[cm_expected] % 256);
        const Size second = opinion(items[cm_expected] >> 8);
        const Size doubt = items[cm_miss_level];
        predict(count, (doubt * cm_opinions + first) * cm_opinions + second);
        predict(count + 1, ((items[cm_grades] >> 8) * cm_opinions + first) * cm_opinions + second);

        Size choices[cm_max_selectors + 1];
        const Size selectors = setup.selector_count;
        for (Size i = 0; i < selectors; ++i) {
            choices[i] = cm_model_sets +
                         (contexts[i] >> (64 - cm_selected_bits) ^ (setup.by_node >> i & 1) * node);
        }
        // The model's own set goes by that trust, by how many contexts have been seen before, and
        // by whether the other match objects.
        choices[selectors] = ((first > 0 ? doubt + 1 : 0) * (cm_max_contexts + 1) + known) * 2 +
                             (second > 0 && second != first ? 1 : 0);
        const int log_odds = mixer.mix(choices, selectors + 1);
        const int mixed = states.logistic.squash(log_odds);
        bit = apm.code_refined(coder, items[cm_bytes] % byte_values * byte_values + node, log_odds,
                               mixed, bit);
        mixer.train(choices, selectors + 1, static_cast<int>(bit << probability_bits) - mixed);

        const int target = static_cast<int>((bit << cm_map_bits) - bit);
        const int rate = map_rate;
        const auto learn = [&](Size i) {
            int& probability = maps[i][seen[i]];
            probability += (target - probability) >> rate;
        };
        for (Size i = 0; i < count; ++i) {
            learn(i);
            slots.in_use[i][at] += states.moves[bit][seen[i]];
        }
        learn(count);
        learn(count + 1);
        return bit;
    }

    template <typename Coder>
    U32 code_uncertain(Coder& coder, U32 byte) {
        Size hash = 0;
        for (Size i = 0, count = 0; i < setup.term_count; ++i) {
            const CmTerm& term = setup.terms[i];
            const Size item = features.items[term.feature] >> term.shift;
            contexts[count] = hash = cm_hash(hash + (item & ~Size{0} >> (64 - term.width)) + 1);
            count += term.is_last;
            hash = term.is_last != 0 ? count << 32 : hash;
        }
        U32 low = 0;
        U32 high = byte_values - 1;
        for (Size at = cm_slot_size; low < high;) {
            const U32 node = setup.splits[low][high];
            if (at >= cm_slot_size) {
                slots.find_slots(contexts + setup.selector_count, context_count, node);
                at = 1;
            }
            const U32 bit = code_decision(coder, low, high, node, at, byte >= node ? 1 : 0);
            at = at * 2 + bit;
            low = bit != 0 ? node : low;
            high = bit != 0 ? high : node - 1;
        }
        return low;
    }

    // The byte after the first `done`.
    template <typename Coder>
    U32 code_byte(Coder& coder, const Byte* raw, U32 done, U32 byte) {
        Size* items = features.items;
        if (done > 0) {
            auto* places =
                reinterpret_cast<U32*>(slots.table + slots.line_count * 2 * cm_slot_size);
            for (Size i = 0; i < cm_match_count; ++i) {
                matches[i].advance(raw, done, places + i * place_count, place_count,
                                   i == 0 ? cm_long_fade : cm_short_fade);
            }
            const Size longer = matches[1].matched > matches[0].matched ? 1 : 0;
            const CmMatch& first = matches[longer];
            const CmMatch& second = matches[1 - longer];
            items[cm_expected] = raw[first.position] | raw[second.position] << 8;
            items[cm_grades] = first.grade() | second.grade() << 8;
            features.advance(setup.layout, raw, done);
        }
        map_rate = done < cm_early_bytes ? cm_early_map_rate : cm_map_rate;

        const U32 expected = items[cm_expected] % 256;
        const int log_odds = gate.miss_log_odds(items);
        const int miss = states.logistic.squash(log_odds);
        const bool is_certain = miss >> (probability_bits - setup.certainty) == 0;
        if (is_certain && coder.code_bit(miss, byte != expected ? 1 : 0) == 0) {
            byte = expected;
        } else {
            items[cm_miss_level] =
                is_certain ? cm_miss_levels
                           : (clamp_to(log_odds, cm_miss_bound) + cm_miss_bound) / cm_miss_step;
            byte = code_uncertain(coder, byte);
        }
        gate.learn_miss((byte != expected ? 1 << probability_bits : 0) - miss);
        return byte;
    }
};

inline Size cm_memory(Size raw_size) {
    return sizeof(CmModel) + (cm_line_count(raw_size) + 1) * cm_line_bytes +
           cm_place_count(raw_size) * cm_match_count * sizeof(U32);
}

inline bool decode_cm(const Block& block) {
    auto& model = *static_cast<CmModel*>(block.memory);
    RangeDecoder coder{block.packed, block.packed + block.packed_size};
    model.start(coder, block.raw_size);
#if SFX_FAST && SFX_DECODER_TABLE
    Overrun overrun{};
#endif
    for (U32 done = 0; done < block.raw_size; ++done) {
        block.raw[done] = static_cast<Byte>(model.code_byte(coder, block.raw, done, 0));
#if SFX_FAST && SFX_DECODER_TABLE
        report_progress(block.progress, done);
        if (overrun.is_too_long(coder)) {
            return false;
        }
#endif
    }
    return true;
}

constexpr Decoder cm_decoder{12, cm_memory, decode_cm};

}  // namespace sfx
