// cm's match model: the latest place where the bytes just seen have occurred before. A match
// outlives a miss, since most resume behind a changed name or number.
#pragma once

#include "decoders/methods/cm_features.hpp"
#if SFX_FAST
#include "decoders/prefetch.hpp"
#endif

namespace sfx {

// A match that has held for this long is not given up for another, nor is one compared further.
constexpr int cm_settled_length = 32;
constexpr int cm_shortest_match = 3;
constexpr int cm_grade_count = 32;

struct CmMatch {
    U32 position;  // of the byte that is expected next, or 0
    U32 matched;   // bytes since the last miss
    U32 misses;    // a bit for each of the latest bytes
    Size hash;
    Size pending;  // its place for the hash. That is read a byte late, once it is in the cache

    // `places` holds `count` earlier positions, by the hash of the 64 / `fade` bytes before the
    // last.
    void advance(const Byte* raw, U32 done, U32* places, Size count, U32 fade) {
        const bool is_hit = position > 0 && raw[position++] == raw[done - 1];
        matched = is_hit ? matched + 1 : 0;
        misses = misses * 2 + (is_hit ? 0 : 1);
        const U32 candidate = places[pending];
        places[pending] = done;
        hash = cm_hash((hash << fade) + raw[done - 1]);
        pending = (hash >> 32) * count >> 32;
#if SFX_FAST
        prefetch(places + pending);
#endif
        if (matched < cm_settled_length && candidate != position) {
            U32 size = 0;
            while (size < candidate && size < cm_settled_length &&
                   raw[candidate - size - 1] == raw[done - size - 1]) {
                ++size;
            }
            if (size > matched && size > cm_shortest_match) {
                position = candidate;
                matched = size;
                misses = 0;
            }
        }
    }

    // How far the match can be trusted: by its recent misses while it is short, and then by its
    // length, in steps of 3 and of 64.
    U32 grade() const {
        return matched < 3    ? misses / 2 % 4 + matched * 4
               : matched < 32 ? 12 + matched / 3
                              : smaller(23 + matched / 64, cm_grade_count - 1);
    }
};

}  // namespace sfx
