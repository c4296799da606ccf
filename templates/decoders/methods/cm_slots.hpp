// cm's hash table. A slot serves four levels of the byte tree in one context: a check of the hash,
// then a counter (cm_states.hpp) for each of 15 nodes. Two slots share a cache line.
#pragma once

#include "basics.hpp"
#if SFX_VECTORS
#include "decoders/methods/cm_vectors.hpp"
#endif
#if SFX_FAST
#include "decoders/prefetch.hpp"
#endif

namespace sfx {

constexpr int cm_slot_size = 16;
constexpr int cm_max_contexts = 29;
constexpr int cm_line_bytes = 64;

// A multiple of 256, so that a node can flip the low bits of a line's number. A small block gets
// about ten lines for a byte; from 64 MiB on, more gain little.
inline Size cm_line_count(Size raw_size) {
    return (smaller(raw_size * 10, raw_size / 64 + (1 << 20)) / 256 + 1) * 256;
}

struct CmSlots {
    U16* table;
    Size line_count;
    U16* in_use[cm_max_contexts];

    // If neither slot of a line is the context's, the one with the shorter history gives way.
    void find_slots(const Size* contexts, Size count, U32 node) {
        // All lines are asked for before any is read, so that the cache misses overlap.
        for (Size i = 0; i < count; ++i) {
            in_use[i] = table + ((contexts[i] >> 32) * line_count >> 32 ^ node) * 2 * cm_slot_size;
#if SFX_FAST
            prefetch(in_use[i]);
#endif
        }
        for (Size i = 0; i < count; ++i) {
            // From lower bits of the hash than chose the line.
            const U16 check = static_cast<U16>((contexts[i] >> 24) + node);
            // With masks, since branches could not be predicted.
            const auto ones_if_own = [&](const U16* slot) {
                return 0U - (slot[0] == check ? 1 : 0);
            };
            const auto claim = [&](const U16* slot) {
                return ones_if_own(slot) | (slot[1] ^ 0xFFFF);
            };
            U16* slot = in_use[i];
            in_use[i] = slot += claim(slot + cm_slot_size) > claim(slot) ? cm_slot_size : 0;
            const auto kept = static_cast<short>(ones_if_own(slot));
#if SFX_VECTORS
            reinterpret_cast<Shorts*>(slot)[0] &= kept;
            reinterpret_cast<Shorts*>(slot)[1] &= kept;
#else
            for (int at = 0; at < cm_slot_size; ++at) {
                slot[at] &= kept;
            }
#endif
            slot[0] = check;
        }
    }
};

}  // namespace sfx
