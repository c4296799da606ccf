// cm's match model: the latest place where the bytes just seen have occurred before.
#pragma once

#include "basics.hpp"
#if SFX_FAST
#include "decoders/prefetch.hpp"
#endif

namespace sfx::first_cm {

struct CmMatch {
    U32 position;  // of the byte that is expected next, or 0
    U32 matched;   // bytes since the last miss. A match outlives a miss, as most resume
    U32 misses;    // a bit for each of the latest bytes
    U32 hashes[2];
    U32 pending[2];  // the places for those hashes. They are read a byte late, once in the cache

    // `places` holds `count` earlier positions, by the hash of the 4 or the 16 bytes before the
    // last.
    void advance(const Byte* raw, U32 done, U32* places, Size count) {
        const bool is_hit = position > 0 && raw[position++] == raw[done - 1];
        matched = is_hit ? matched + 1 : 0;
        misses = misses * 2 + (is_hit ? 0 : 1);
        for (U32 i = 0; i < 2; ++i) {
            U32& place = places[pending[i]];
            hashes[i] = (hashes[i] << (8 - 6 * i)) * 5 + raw[done - 1] + 1;
            pending[i] = (hashes[i] * 0x9E3779B1 * count >> 33) * 2 + i;
#if SFX_FAST
            prefetch(places + pending[i]);
#endif
            if (matched < 24) {
                U32 size = 0;
                while (size < place && place < done && size < 32 &&
                       raw[place - size - 1] == raw[done - size - 1]) {
                    ++size;
                }
                if (size > matched && size > 3) {
                    position = place;
                    matched = size;
                    misses = 0;
                }
            }
            place = done;
        }
    }

    // From 0 to 31: how far the match can be trusted.
    U32 grade() const {
        return matched < 3    ? misses / 2 % 4 + matched * 4
               : matched < 32 ? 12 + matched / 3
                              : 23 + smaller(matched / 64, 8);
    }
};

}  // namespace sfx::first_cm
