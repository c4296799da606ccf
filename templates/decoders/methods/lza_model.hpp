// The distributions with which lza codes its tokens. As in counter.hpp, each function takes what an
// encoder writes and returns what a decoder reads.
#pragma once

#include "decoders/entropy/distribution.hpp"
#include "decoders/methods/phrase_lists.hpp"
#include "decoders/methods/recent_distances.hpp"

namespace sfx {

// The kinds of token.
constexpr int lza_literal = 0;
constexpr int lza_expected_byte = 1;
constexpr int lza_recent = 2;  // plus the rank
constexpr int lza_phrase = 6;
constexpr int lza_new_distance = 7;  // plus a 16th of the distance's class

// The sets of distributions for lengths: eight each by the phase, 16 by the class of the distance,
// and the rest by the length of the phrase.
constexpr int lza_latest_lengths = 0;
constexpr int lza_older_lengths = 8;
constexpr int lza_distance_lengths = 16;
constexpr int lza_phrase_lengths = 32;
constexpr int lza_length_sets = 64;

// Lengths from 2 up to this one take a single symbol.
constexpr int lza_short_length = 16;
constexpr int lza_long_length_bits = 16;

// What is known before a token.
struct LzaContext {
    U32 tokens;    // the last two, as two bits each: literal, new distance, latest or older
    U32 history;   // the four bytes before, the latest highest
    U32 expected;  // the byte at the latest distance
    U32 column;    // 0; or in a section of 32-bit words, 1 plus the byte's place in its word

    U32 last() const { return history >> 24; }
};

struct LzaDistributions {
    Distribution kind_by_last[4][256];
    Distribution kind_by_expected[16][256];
    ByteDistributions literal_by_last[5][256];
    ByteDistributions literal_by_other[6][256];
    Distribution ages[256];
    Distribution distance_classes[4][4];
    Distribution distance_low_bits[64];
    Distribution short_lengths[lza_length_sets];
    Distribution long_lengths[lza_length_sets];
};

struct LzaModel {
    LzaDistributions tables;
    PhraseLists phrases;

    // Makes every distribution quick to learn again.
    void restart() {
        auto* each = reinterpret_cast<Distribution*>(&tables);
        for (Size left = sizeof tables / sizeof(Distribution); left > 0; --left, ++each) {
            each->lanes[0] = each->lanes[0] < -6000 ? each->lanes[0] : short{-6000};
        }
    }

    template <typename Coder>
    U32 code_kind(Coder& coder, const LzaContext& context, U32 kind) {
        return coder.code_mixed(tables.kind_by_last[context.tokens % 4][context.last()],
                                tables.kind_by_expected[context.tokens][context.expected], kind);
    }

    // Beside the last byte, the best hint is the same byte of the word before; or the expected
    // byte, if it has just ended a match; or else the byte before the last.
    template <typename Coder>
    U32 code_literal(Coder& coder, const LzaContext& context, U32 byte) {
        const U32 column = context.column;
        ByteDistributions& other =
            column > 0                ? tables.literal_by_other[column + 1][context.history % 256]
            : context.tokens % 4 != 0 ? tables.literal_by_other[1][context.expected]
                                      : tables.literal_by_other[0][context.history >> 16 & 255];
        return code_halves(coder, tables.literal_by_last[column][column == 1 ? 0 : context.last()],
                           other, byte);
    }

    // `group` is the class of the age.
    template <typename Coder>
    U32 code_age(Coder& coder, const LzaContext& context, U32 group, U32 age) {
        group = coder.code_alone(tables.ages[context.last()], group);
        const U32 start = static_cast<U32>(class_start(group, 0));
        return start + coder.code_plain(class_width(group, 0), age - start);
    }

    // The kind has told a part of the class already.
    template <typename Coder>
    U32 code_distance_class(Coder& coder, U32 tokens, U32 kind, U32 group) {
        const U32 high = (kind - lza_new_distance) % 4;
        return high * 16 + coder.code_alone(tables.distance_classes[tokens % 4][high], group % 16);
    }

    // Returns the distance but for its lowest four bits within the class.
    template <typename Coder>
    U32 code_high_bits(Coder& coder, U32 group, U32 distance) {
        const U32 start = static_cast<U32>(class_start(group, 1)) + 1;
        return start +
               16 * coder.code_plain(larger(class_width(group, 1), 4) - 4, (distance - start) / 16);
    }

    // These show the alignment of records and instructions.
    template <typename Coder>
    U32 code_low_bits(Coder& coder, U32 group, U32 bits) {
        return coder.code_alone(tables.distance_low_bits[group], bits);
    }

    // `group` is the class of what a length has beyond the short ones.
    template <typename Coder>
    U32 code_length(Coder& coder, U32 set, U32 group, U32 length) {
        const U32 head = 2 + coder.code_alone(tables.short_lengths[set], smaller(length - 2, 15));
        if (head <= lza_short_length) {
            return head;
        }
        group = coder.code_alone(tables.long_lengths[set], group);
        const U32 start = head + static_cast<U32>(class_start(group, 1));
        return start + coder.code_plain(group < 15 ? class_width(group, 1) : lza_long_length_bits,
                                        length - start);
    }
};

inline U32 lza_recent_set(U32 rank, Size position) {
    return (rank == 0 ? lza_latest_lengths : lza_older_lengths) + static_cast<U32>(position % 8);
}

inline U32 lza_distance_set(U32 group) {
    return lza_distance_lengths + group / 4;
}

}  // namespace sfx
