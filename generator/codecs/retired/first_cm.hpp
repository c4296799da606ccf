// The cm of format version 1. It is only read now, so it never travels. Each bit is predicted in up
// to 15 contexts and by a match model, and a small network weighs the predictions.
//
// The stream chooses its own contexts, so one decoder serves text, programs, tables and pictures.
// All of it is range coded; first, in plain fields:
//   the layout (first_cm_parts.hpp): stride in 16 bits, step less 1 in 3, wide in 2
//   the certainty in 4 bits: a match that misses less than once in 2^certainty skips the network
//   the number of terms in 6 bits; for each, a CmFeature in 5, a right shift in 5, and in 1 whether
//   it is the last of its context. A context is the hash of its terms. The first two contexts only
//   select weights.
// Then each byte: where the match is that certain, a flag that it misses; if so, or anywhere else,
// eight mixed bits.
#pragma once

#include <algorithm>

#include "codecs/retired/first_cm_parts.hpp"
#include "decoders/decoder.hpp"
#include "decoders/entropy/overrun.hpp"

namespace sfx::first_cm {

constexpr int cm_max_contexts = 15;
constexpr int cm_selectors = 2;

struct CmTerm {
    U32 feature;
    U32 shift;
    U32 is_last;
};

// A slot serves half a byte in one context: a check of the hash, then a tree of 15 nodes. A node is
// 4,096 times how often it was seen, up to 15, plus twice the log-odds of a 1. With 2,048 added,
// its top ten bits are its state.
constexpr int cm_slot_nodes = 16;

inline Size cm_slot_count(Size raw_size) {
    return smaller(raw_size / 4, raw_size / 256 + 32768) * 64 + 64;
}

inline Size cm_place_count(Size raw_size) {
    return raw_size / 4 * 2 + 4096;
}

// The model lies in zeroed memory, before its slots and the match model's places.
struct CmModel {
    CmMixer network;
    // The probability of a 1, in 22 bits, that each state has really had. The last row is the
    // match's.
    int outcomes[cm_max_contexts + 1][1024];
    int miss_probabilities[32][8][256];  // in 24 bits, less a quarter
    short log_odds[4096];                // of a probability in 12 bits
    short moves[1024][2];                // what a bit adds to a node in each state
    U32 certainty;
    U32 term_count;
    CmTerm terms[63];
    CmFeatures features;
    CmMatch match;
    U32 contexts[64];
    Size context_count;
    Size block_size;
    Size slot_count;
    U16* table;
    U16* slots[cm_max_contexts];

    void build_states() {
        for (int odds = -max_log_odds, probability = 0; probability < 4096; ++probability) {
            while (network.logistic.squash(odds) < probability * 16 + 8) {
                ++odds;
            }
            log_odds[probability] = static_cast<short>(odds);
        }
        for (int state = 0; state < 1024; ++state) {
            const int count = state / 64;
            const int odds = state % 64 * 64 - 2016;
            const int probability = network.logistic.squash(odds / 2);
            for (auto& row : outcomes) {
                row[state] = probability * 64;
            }
            for (int bit = 0; bit < 2; ++bit) {
                const int moved = probability + (bit * 65535 - probability) * 2 /
                                                    (count < 15 ? 2 * count + 3 : 48);
                const int to =
                    odds + (log_odds[moved / 16] - log_odds[probability / 16] + bit * 2 - 1) * 2;
                moves[state][bit] = static_cast<short>((count < 15 ? 4096 : 0) - odds +
                                                       (to > 2016    ? 2016
                                                        : to < -2016 ? -2016
                                                                     : to));
            }
        }
    }

    void start(RangeDecoder& coder, Size size) {
        features.stride = coder.code_plain(16);
        features.step = coder.code_plain(3) + 1;
        features.wide = coder.code_plain(2);
        certainty = coder.code_plain(4);
        term_count = coder.code_plain(6);
        for (U32 i = 0; i < term_count; ++i) {
            terms[i] = {coder.code_plain(5), coder.code_plain(5), coder.code_plain(1)};
            context_count += terms[i].is_last;
        }
        context_count = smaller(context_count - cm_selectors, cm_max_contexts);
        block_size = size;
        slot_count = cm_slot_count(size);
        table = reinterpret_cast<U16*>(this) + (sizeof(CmModel) / 64 + 1) * 32;
        network.start(context_count);
        build_states();
    }

    // Two slots share a cache line. If neither is the context's, the less used gives way.
    void find_slots(U32 node) {
        U16 checks[cm_max_contexts];
        for (Size i = 0; i < context_count; ++i) {
            const Size hash = contexts[i + cm_selectors] * 0x9E3779B97F4A7C15;
            checks[i] = static_cast<U16>((hash >> 16) + node);
            slots[i] = table + (((hash >> 32) * slot_count >> 33) ^ node) * 2 * cm_slot_nodes;
            __builtin_prefetch(slots[i]);
        }
        for (Size i = 0; i < context_count; ++i) {
            U16* slot = slots[i];
            U16* other = slot + cm_slot_nodes;
            if (slot[0] != checks[i] &&
                (other[0] == checks[i] || (other[1] + 2048U) % 65536 < (slot[1] + 2048U) % 65536)) {
                slot = slots[i] = other;
            }
            if (slot[0] != checks[i]) {
                std::fill_n(slot, cm_slot_nodes, 0);
                slot[0] = checks[i];
            }
        }
    }

    // `node` is a 1 and the byte's bits so far, and `left` more are to come after this one.
    U32 code_bit(RangeDecoder& coder, U32 node, U32 left, U32 grade) {
        const Size count = context_count;
        const U32 in_slot = left > 3 ? node : node % (8 >> left) + (8 >> left);
        const U32 expected = (features.items[cm_expected] + 255) >> left;
        const U32 trust = expected / 2 == node ? grade + 1 : 0;
        int& match_outcome = outcomes[cm_max_contexts][trust * 2 + expected % 2];
        short* inputs = network.inputs;
        inputs[2 * count] = static_cast<short>(trust > 0 ? log_odds[match_outcome >> 10] : 0);
        inputs[2 * count + 1] = 256;
        U32 known = 0;
        Size states[cm_max_contexts];
        for (Size i = 0; i < count; ++i) {
            const U32 biased = (slots[i][in_slot] + 2048U) % 65536;
            states[i] = biased / 64;
            inputs[2 * i] = log_odds[outcomes[i][states[i]] >> 10];
            inputs[2 * i + 1] = static_cast<short>(biased % 4096 / 2 - 1024);
            known += biased >= 4096 ? 1 : 0;
        }
        const U32 choices[] = {trust * 16 + known, (contexts[0] >> 24) * 8 + left,
                               (contexts[1] >> 24) * 8 + left, node};
        const U32 bit = network.code_mixed(coder, choices);
        const int rate = network.updates < 50000 ? 5 : 8;
        const int target = static_cast<int>(bit * 0x3FFFFF);
        match_outcome += (target - match_outcome) >> rate;
        for (Size i = 0; i < count; ++i) {
            int& outcome = outcomes[i][states[i]];
            outcome += (target - outcome) >> rate;
            slots[i][in_slot] += moves[states[i]][bit];
        }
        return bit;
    }

    U32 code_uncertain(RangeDecoder& coder, U32 grade) {
        for (U32 i = 0, count = 0, hash = 0; i < term_count; ++i) {
            const CmTerm& term = terms[i];
            hash = (hash + (features.items[term.feature] >> term.shift) + 1) * 0x2F0B4A87;
            contexts[count] = hash ^= hash >> 15;
            count += term.is_last;
            hash = term.is_last != 0 ? count << 24 : hash;
        }
        U32 node = 1;
        for (U32 left = 8; left-- > 0;) {
            if (left % 4 == 3) {
                find_slots(node);
            }
            node = node * 2 + code_bit(coder, node, left, grade);
        }
        return node - 256;
    }

    // The byte after the first `done`.
    U32 code_byte(RangeDecoder& coder, const Byte* raw, U32 done) {
        if (done > 0) {
            match.advance(raw, done, reinterpret_cast<U32*>(table + slot_count * cm_slot_nodes),
                          cm_place_count(block_size));
            features.advance(raw, done);
        }
        U32* items = features.items;
        items[cm_expected] = match.position > 0 ? raw[match.position] + 1 : 0;
        const U32 expected = (items[cm_expected] - 1) % 256;
        const auto agrees = [&](U32 feature) { return items[feature] % 256 == expected ? 1 : 0; };
        const U32 grade = match.grade();
        int& stored = miss_probabilities[grade][agrees(cm_north) * 4 + agrees(cm_north_east) * 2 +
                                                agrees(cm_west)][expected];
        const int miss_probability = stored + (1 << 22);
        const bool is_certain = miss_probability >> (24 - certainty) == 0;
        const U32 byte = is_certain && coder.code_bit(miss_probability / 256 | 1) == 0
                             ? expected
                             : code_uncertain(coder, is_certain ? 32 : grade);
        stored += ((byte != expected ? 0xFFFFFF : 0) - miss_probability) >>
                  (miss_probability >> 16 > 0 ? 7 : 10);
        return byte;
    }
};

inline Size cm_memory(Size raw_size) {
    return sizeof(CmModel) + 64 + cm_slot_count(raw_size) * cm_slot_nodes * 2 +
           cm_place_count(raw_size) * 4;
}

inline bool decode_cm(const Block& block) {
    auto& model = *static_cast<CmModel*>(block.memory);
    RangeDecoder coder{block.packed, block.packed + block.packed_size};
    model.start(coder, block.raw_size);
    Overrun overrun{};
    for (U32 done = 0; done < block.raw_size; ++done) {
        block.raw[done] = static_cast<Byte>(model.code_byte(coder, block.raw, done));
        report_progress(block.progress, done);
        if (overrun.is_too_long(coder)) {
            return false;
        }
    }
    return true;
}

constexpr Decoder cm_decoder{6, cm_memory, decode_cm};

}  // namespace sfx::first_cm
