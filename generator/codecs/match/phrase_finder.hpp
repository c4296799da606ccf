// Finds the phrases that match at a position.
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

    struct Phrase {
        Match match;
        U32 serial;  // its number in its list, from 1
        U32 age;
        U32 former_length;
    };
    using Phrases = std::array<Phrase, ways>;

    PhraseFinder(ByteView raw, const sfx::PhraseLists& lists)
        : raw_(raw),
          lists_(lists),
          bucket_bits_(std::clamp<int>(std::bit_width(raw.size() / 128), 8, 17)),
          buckets_(Size{1} << bucket_bits_) {}

    // Of the phrase that has just been added to its list.
    void insert(Size at) {
        if (is_inside(at)) {
            const U32 serial = lists_.counts[raw_[at - 1]];
            const Slot slot{lists_.items[raw_[at - 1]][serial % sfx::phrases_kept], serial,
                            load_word(&raw_[at - 1])};
            Bucket& bucket = bucket_at(at);
            bucket = {slot, bucket[0], bucket[1], bucket[2]};
        }
    }

    // In rising age and length. None is longer than `limit`.
    std::span<const Phrase> find(Size at, U32 limit, Phrases& found) const {
        if (!is_inside(at)) {
            return {};
        }
        __builtin_prefetch(&bucket_at(at + lookahead));
        const Size start = load_word(&raw_[at - 1]);
        Size count = 0;
        U32 best = sfx::shortest_phrase - 1;
        for (const Slot& slot : std::span(bucket_at(at)).first(best < limit ? ways : 0)) {
            const U32 age = lists_.counts[raw_[at - 1]] - slot.serial;
            const U32 shared = std::countr_zero(slot.start ^ start) / 8;
            if (shared <= std::min(best + 1, 7U) || age >= sfx::phrases_kept || slot.serial == 0) {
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

    bool is_inside(Size at) const { return at > 0 && at + lookahead + 8 <= raw_.size(); }

    Bucket& bucket_at(Size at) const {
        return buckets_[hash_of_start(&raw_[at - 1], 1 + sfx::shortest_phrase) >>
                        (64 - bucket_bits_)];
    }

    ByteView raw_;
    const sfx::PhraseLists& lists_;
    int bucket_bits_;
    ZeroedArray<Bucket> buckets_;
};

}  // namespace sfxgen
