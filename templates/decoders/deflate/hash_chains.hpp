// Links each place in a window to the last one whose bytes have the same hash.
#pragma once

#include "decoders/deflate/deflate_format.hpp"

namespace sfx {

// A place counts the bytes of all streams so far, modulo the size of the ring.
constexpr U32 chain_ring_size = 2 * deflate_window;
constexpr U32 chain_batch = 4096;
constexpr U32 spare_hash_bits = 14;  // of the chains that are not the encoder's

struct HashChains {
    U16 heads[1 << 16];
    U16 links[chain_ring_size];  // from each place, the distance to the last with its hash

    U32 link_at(U32 place) const { return links[place % chain_ring_size]; }

    // Returns the place before it.
    U16 add(U16 place, Size hash) {
        const U16 before = heads[hash];
        heads[hash] = place;
        links[place] = static_cast<U16>(place - before);
        return before;
    }

    // Every few batches, so that no head gets old enough to look new.
    void limit_ages(U16 place, U32 hash_bits) {
        constexpr U16 oldest = deflate_window + 2 * chain_batch;
        for (U16* row = heads; row < heads + (1 << hash_bits); row += 64) {
            for (int i = 0; i < 64; ++i) {
                const U16 age = static_cast<U16>(place - row[i]);
                row[i] = static_cast<U16>(place - (age < oldest ? age : oldest));
            }
        }
    }
};

}  // namespace sfx
