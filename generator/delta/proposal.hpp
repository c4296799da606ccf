// What it is worth to copy a byte instead of storing it, in quarters of a bit.
#pragma once

#include "codecs/match/match.hpp"

namespace sfxgen {

constexpr Byte usual_value = 8;

// Roughly what each byte would cost as a literal: little if the three bytes before it predict it.
// No value is 0.
Bytes values_of(ByteView bytes);
Signed sum_of(ByteView values);

// The sum of eight values always fits in a byte.
inline Size sum_of_bytes(Size word) {
    return word * 0x0101010101010101 >> 56;
}

bool is_mostly_code(ByteView bytes);

// What is lost by a byte that differs from its source.
struct Losses {
    int moved_address;
    int other_byte;
};

// A source laid against a page. Positions count from the start of the page.
struct Proposal {
    const Byte* target;
    const Byte* values;  // of the target's bytes
    const Byte* source;  // of the byte at `low`
    Signed low;
    Signed high;
    Losses losses;

    const Byte* source_at(Signed at) const { return source + (at - low); }

    int worth_at(Signed at) const {
        const auto could_end_address = [](Byte byte) { return static_cast<Byte>(byte + 4) < 8; };
        const Byte* old = source_at(at);
        if (target[at] == *old) {
            return values[at];
        }
        for (Signed ahead = 1; ahead < 4 && at + ahead < high; ++ahead) {
            if (could_end_address(target[at + ahead]) && could_end_address(old[ahead])) {
                return -losses.moved_address;
            }
        }
        return -losses.other_byte;
    }

    // Most proposals share only a common phrase with the page. This test rejects them quickly.
    bool is_mere_phrase(Signed at) const {
        if (at - 32 < low || at + 32 > high) {
            return false;
        }
        constexpr Size low_bits = 0x7F7F7F7F7F7F7F7F;
        Size of_all = 0;
        Size of_same = 0;
        for (Signed word = at - 32; word < at + 32; word += 8) {
            const Size difference = load_word(target + word) ^ load_word(source_at(word));
            const Size same = ~(((difference & low_bits) + low_bits) | difference | low_bits);
            of_all += sum_of_bytes(load_word(values + word));
            of_same += sum_of_bytes(load_word(values + word) & (same - (same >> 7)));
        }
        return of_same * 100 < of_all * 45;
    }

    Signed same_from(Signed at) const {
        return common_length(target + at, source_at(at), high - at);
    }
};

}  // namespace sfxgen
