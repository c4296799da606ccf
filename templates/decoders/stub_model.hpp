// The model that packs a Linux stub's own code to under half. Its decoder must be tiny, since it
// alone is not packed, and it never meets more than some kilobytes. It is no part of the format.
//
// It is logistic regression. Each context, a choice among the last five bytes, has a slot for the
// next bit, which gives two weights: its own, and one that is shared by all slots that have seen
// the same last bits. The weights add up to the bit's log-odds, and each then moves against the
// error.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr int stub_slot_count = 7 << 17;
constexpr int stub_context_count = 8;

struct StubSlot {
    short weight;
    Byte age;
    Byte history;  // its last five bits, behind a leading 1; less one, so that it starts as zero
};

// Starts as zero. The slots of one half of a byte lie together.
struct StubTables {
    StubSlot slots[stub_slot_count + 16];
    int by_history[stub_context_count][64];
};

// Enough to keep a damaged stub from being run.
inline U32 stub_hash(const Byte* bytes, Size size) {
    U32 hash = 1;
    for (Size at = 0; at < size; ++at) {
        hash = hash * 0x2F0B4C47 + bytes[at];
    }
    return hash;
}

// Turns the distances in calls into positions, which repeat; or back, if `direction` is -1.
inline void filter_stub_calls(Byte* bytes, U32 size, bool is_arm, U32 direction) {
    for (U32 at = 0; at + 5 <= size; at += is_arm ? 4 : 1) {
        U32 word = 0;
        Byte* place = bytes + at + (is_arm ? 0 : 1);
        __builtin_memcpy(&word, place, 4);
        if (is_arm && word >> 26 == 0x25) {
            word = 0x25U << 26 | ((word + at / 4 * direction) & 0x3FFFFFF);
        } else if (!is_arm && bytes[at] == 0xE8) {
            word = word + 0x8000 < 0x10000 ? static_cast<short>(word + at * direction) : word;
            at += 4;
        }
        __builtin_memcpy(place, &word, 4);
    }
}

// The slots for the next half of a byte. `partial` is its bits so far, behind a leading 1.
inline StubSlot* find_stub_slots(StubTables& tables, U32 context, Size recent, U32 partial, U32 at,
                                 bool is_arm) {
    // A byte for each context. Its low five bits pick earlier bytes, the last one in the lowest;
    // its top bit says to see only their top three bits.
    const Size choices = is_arm ? 0x8118090403020100 : 0x870C110503020100;
    const U32 choice = static_cast<Byte>(choices >> context * 8);
    U32 hash = partial << 16 | context << 12 | (is_arm ? at % 4 << 8 : 0);
    for (U32 back = 0; back < 5; ++back) {
        const U32 mask = (choice >> back & 1) * (choice > 127 ? 0xE0 : 0xFF);
        hash = (hash + (recent >> back * 8 & mask)) * 0x2F0B4C47;
    }
    return tables.slots + (Size{hash} * stub_slot_count >> 32);
}

template <typename Coder>
U32 code_stub_bit(Coder& coder, StubTables& tables, StubSlot** groups, U32 node, U32 bit) {
    int log_odds = 0;  // in 1,024ths of a bit
    for (U32 i = 0; i < stub_context_count; ++i) {
        const StubSlot& slot = groups[i][node];
        log_odds += slot.weight + (tables.by_history[i][slot.history] >> 8);
    }
    const U32 strength = smaller((log_odds < 0 ? -log_odds : log_odds) / 4U, 11 << 8);
    const U32 unlikely = (1 << 24) / (((256 + strength % 256) << strength / 256) + 256);
    const U32 probability = log_odds > 0 ? 65536 - unlikely : unlikely;
    bit = coder.code_bit(probability, bit);
    const int error = static_cast<int>((bit << 16) - probability);
    for (U32 i = 0; i < stub_context_count; ++i) {
        StubSlot& slot = groups[i][node];
        slot.weight = static_cast<short>(slot.weight + error / (128 + slot.age * 8));
        slot.age += slot.age < 200 ? 1 : 0;
        tables.by_history[i][slot.history] += error >> 4;
        const U32 longer = slot.history * 2 + bit + 1;
        slot.history = static_cast<Byte>(longer < 63 ? longer : (longer + 1) % 32 + 31);
    }
    return bit;
}

// Codes `bytes` from `start` on with a RangeEncoder, or fills them from a RangeDecoder.
template <typename Coder>
void code_stub(Coder& coder, Byte* bytes, U32 start, U32 size, bool is_arm, StubTables& tables) {
    Size recent = 0;
    for (U32 at = 0; at < start; ++at) {
        recent = recent << 8 | bytes[at];
    }
    StubSlot* groups[stub_context_count];
    for (U32 at = start; at < size; ++at) {
        U32 partial = 1;
        U32 node = 1;
        for (int shift = 7; shift >= 0; --shift) {
            for (U32 i = 0; shift % 4 == 3 && i < stub_context_count; ++i) {
                groups[i] = find_stub_slots(tables, i, recent, partial, at, is_arm);
                node = 1;
            }
            const U32 bit = code_stub_bit(coder, tables, groups, node, bytes[at] >> shift & 1);
            partial = partial * 2 + bit;
            node = node * 2 + bit;
        }
        bytes[at] = static_cast<Byte>(partial);
        recent = recent << 8 | bytes[at];
    }
}

}  // namespace sfx
