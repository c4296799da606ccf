// Finds the phrases that match at a position. Each is listed under keys of several lengths: in
// text, the few latest phrases that begin alike would hide an older one that matches for longer.
#pragma once

#include <algorithm>
#include <array>

#include "codecs/match/match.hpp"
#include "decoders/methods/phrase_lists.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

class PhraseFinder {
public:
    static constexpr Size ways = 4;
    // How many of a phrase's bytes each key covers, beside the byte before it.
    static constexpr std::array<U32, 3> key_lengths = {sfx::shortest_phrase, 7, 14};

    struct Phrase {
        Match match;
        U32 serial;  // its number in its list, from 1
        U32 age;
        U32 former_length;
    };
    using Phrases = std::array<Phrase, ways * key_lengths.size()>;

    PhraseFinder(ByteView raw, const sfx::PhraseLists& lists)
        : raw_(raw),
          lists_(lists),
          bucket_bits_(std::clamp<int>(std::bit_width(raw.size() / 64), 8, 18)),
          buckets_(Size{1} << bucket_bits_) {}

    // Of the phrase that has just been added to its list.
    void insert(Size at) {
        if (is_inside(at)) {
            const U32 serial = lists_.counts[raw_[at - 1]];
            const Slot slot{lists_.items[raw_[at - 1]][serial % sfx::phrases_kept], serial,
                            load_word(&raw_[at - 1])};
            for (const U32 length : key_lengths) {
                Bucket& bucket = bucket_at(at, length);
                bucket = {slot, bucket[0], bucket[1], bucket[2]};
            }
        }
    }

    // In rising length. None is longer than `limit`.
    std::span<const Phrase> find(Size at, U32 limit, Phrases& found) const {
        if (!is_inside(at)) {
            return {};
        }
        const Size start = load_word(&raw_[at - 1]);
        Size count = 0;
        U32 best = sfx::shortest_phrase - 1;
        for (const U32 key_length : key_lengths) {
            if (limit < key_length || best == limit) {
                break;
            }
            Size alike = 0;
            __builtin_prefetch(&bucket_at(at + lookahead, key_length));
            for (const Slot& slot : bucket_at(at, key_length)) {
                const U32 age = lists_.counts[raw_[at - 1]] - slot.serial;
                const U32 shared = std::countr_zero(slot.start ^ start) / 8;
                alike += shared > sfx::shortest_phrase && age < sfx::phrases_kept ? 1 : 0;
                if (shared <= std::min(best + 1, 7U) || age >= sfx::phrases_kept ||
                    slot.serial == 0) {
                    continue;
                }
                const U32 from = slot.item % (1 << 24);
                const U32 length = shared < 8 ? std::min(shared - 1, limit)
                                              : common_length(&raw_[from], &raw_[at], limit);
                if (length > best) {
                    best = length;
                    found[count++] = {
                        {length, static_cast<U32>(at - from)}, slot.serial, age, slot.item >> 24};
                }
            }
            // So few can hardly have pushed another out of the bucket.
            if (alike < ways - 1) {
                break;
            }
        }
        return std::span(found).first(count);
    }

private:
    static constexpr Size lookahead = 6;

    struct Slot {
        U32 item;
        U32 serial;
        Size start;  // the byte before it, and its first seven
    };
    using Bucket = std::array<Slot, ways>;

    bool is_inside(Size at) const {
        return at > 0 && at + lookahead + key_lengths.back() <= raw_.size();
    }

    Bucket& bucket_at(Size at, U32 key_length) const {
        const Byte* key = &raw_[at - 1];
        const Size hash = key_length < 8
                              ? hash_of_start(key, static_cast<int>(key_length) + 1)
                              : hash_of_start(key, 8) * 5 + hash_of_start(key + key_length - 7, 8);
        return buckets_[hash >> (64 - bucket_bits_)];
    }

    ByteView raw_;
    const sfx::PhraseLists& lists_;
    int bucket_bits_;
    ZeroedArray<Bucket> buckets_;
};

}  // namespace sfxgen
