// Finds matches among the latest positions that have the same hash. They share one cache line,
// where a hash chain would miss the cache at every step, and a few more bits of the hash beside
// each spare most looks at the data. It suits a parse that skips; TreeFinder suits one that does
// not.
#pragma once

#include <algorithm>

#include "codecs/match/match.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

class BucketFinder {
public:
    // Positions closer than this to the end cannot be inserted or searched.
    static constexpr Size margin = 24;

    // `raw` has at most 16 MiB.
    BucketFinder(ByteView raw, int hashed_bytes, int most_bits)
        : raw_(raw),
          hashed_bytes_(hashed_bytes),
          bucket_bits_(std::clamp<int>(std::bit_width(raw.size() / ways), 4, most_bits)),
          entries_(ways << bucket_bits_),
          turns_(Size{1} << bucket_bits_) {}

    void insert(Size at) {
        __builtin_prefetch(&entries_[(key_at(at + margin - 8) >> 8) * ways]);
        const Size key = key_at(at);
        entries_[(key >> 8) * ways + --turns_[key >> 8] % ways] = at << 8 | (key & 255);
    }

    // The longest match, or the nearest of those.
    Match find(Size at) const {
        const Size key = key_at(at);
        const U32* bucket = &entries_[(key >> 8) * ways];
        U32 likely = 0;
        for (U32 way = 0; way < ways; ++way) {
            likely |= way_bits[way] &
                      -static_cast<U32>(((bucket[way] ^ static_cast<U32>(key)) & 255) == 0);
        }
        const U32 latest = turns_[key >> 8] % ways;
        // All candidates are requested before any is compared, so that their cache misses overlap.
        U32 candidates[ways];
        Size count = 0;
        for (likely = std::rotr(static_cast<U16>(likely), static_cast<int>(latest)); likely != 0;
             likely &= likely - 1) {
            const U32 from = bucket[(latest + std::countr_zero(likely)) % ways] >> 8;
            __builtin_prefetch(&raw_[from]);
            candidates[count] = from;
            // A lazy parse has inserted positions ahead of the one that it goes on from.
            count += from < at ? 1 : 0;
        }
        Match best;
        const Size left = raw_.size() - at;
        for (const U32 from : std::span(candidates, count)) {
            // Only a match that agrees just past the best one's end can be longer.
            const Size probe = std::max(best.length, 3U) - 3;
            if (sfx::load_four(&raw_[from + probe]) != sfx::load_four(&raw_[at + probe])) {
                continue;
            }
            const U32 length = common_length(&raw_[from], &raw_[at], left);
            if (length > best.length) {
                best = {length, static_cast<U32>(at - from)};
                if (length >= long_enough || length == left) {
                    break;
                }
            }
        }
        return best;
    }

private:
    static constexpr Size ways = 16;
    static constexpr U32 long_enough = 256;
    // As a table, so that the comparison of a whole bucket is vectorised.
    static constexpr U32 way_bits[ways] = {1,   2,   4,    8,    16,   32,   64,    128,
                                           256, 512, 1024, 2048, 4096, 8192, 16384, 32768};

    // The bucket's number, then 8 more bits.
    Size key_at(Size at) const {
        return hash_of_start(&raw_[at], hashed_bytes_) >> (56 - bucket_bits_);
    }

    ByteView raw_;
    int hashed_bytes_;
    int bucket_bits_;
    ZeroedArray<U32> entries_;
    ZeroedArray<Byte> turns_;
};

}  // namespace sfxgen
