// ppm: prediction by partial matching. A byte is looked for among those that have followed the last
// four bytes; if it is not there, an escape leads on to the last three, two and one, and at last to
// a model with no context. On text it is near bwt, with a far shorter decoder than cm.
//
// The stream is range coded. In each context that has bytes not yet ruled out: whether it escapes,
// and if not, for each of those bytes in turn whether it is the one. Counts follow Howard's method
// D. Noise would be slow and would grow, so a context keeps at most 30 bytes, and where two bytes
// in three escape from all contexts, seven in eight do not try them.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/counter.hpp"
#include "decoders/entropy/range_decoder.hpp"
#if SFX_FAST
#include "decoders/prefetch.hpp"
#endif

namespace sfx {

constexpr int ppm_order = 4;
constexpr int ppm_capacity = 30;

struct PpmContext {
    U16 tag;
    U16 used;
    Byte bytes[ppm_capacity];
    Byte counts[ppm_capacity];

    void count_byte(U32 byte) {
        U32 at = 0;
        while (at < used && bytes[at] != byte) {
            ++at;
        }
        if (at == used) {
            at -= used < ppm_capacity ? 0 : 1;
            used = static_cast<U16>(at + 1);
            counts[at] = 0;
        }
        const U32 count = counts[at] + (counts[at] > 0 ? 2 : 1);
        // The most frequent come first.
        for (; at > 0 && counts[at - 1] <= count; --at) {
            bytes[at] = bytes[at - 1];
            counts[at] = counts[at - 1];
        }
        bytes[at] = static_cast<Byte>(byte);
        counts[at] = static_cast<Byte>(count);
        for (at = 0; count > 250 && at < used; ++at) {
            counts[at] -= counts[at] / 2;
        }
    }
};

inline Size ppm_context_count(Size raw_size) {
    return smaller(raw_size * 8, 1 << 20);
}

inline Size ppm_hash(Size history, U32 order) {
    return (history % (Size{1} << 8 * order) * 8 + order) * 0x9E3779B97F4A7C15;
}

// The model lies in zeroed memory, before its contexts.
struct PpmModel {
    Counter tree[256];
    U32 ruled_out[256];  // where each byte last was
    U32 doubt;           // rises with each byte that no context knows, and falls with the others
    U32 padding[15];     // so that a context is one cache line

    PpmContext& context_at(Size hash, Size table_size) {
        return reinterpret_cast<PpmContext*>(this + 1)[(hash >> 32) * table_size >> 32];
    }

    // Takes what an encoder writes and returns what a decoder reads. `place` counts from 1.
    template <typename Coder>
    U32 code_after(Coder& coder, Size history, U32 order, U32 place, Size table_size, U32 byte) {
        if (order == 0) {
            doubt += doubt < 250 ? 3 : 0;
            return code_tree(coder, tree, 8, byte);
        }
#if SFX_FAST
        for (U32 lower = 2; order == ppm_order && lower < order; ++lower) {
            prefetch(&context_at(ppm_hash(history, lower), table_size));
        }
#endif
        const Size hash = ppm_hash(history, order);
        PpmContext& context = context_at(hash, table_size);
        const auto tag = static_cast<U16>(hash >> 16);
        context.used = context.tag == tag ? context.used : 0;
        context.tag = tag;
        U32 total = 0;
        U32 escapes = 1;
        for (U32 i = 0; i < context.used; ++i) {
            total += ruled_out[context.bytes[i]] != place ? context.counts[i] : 0;
            escapes &= context.bytes[i] != byte ? 1 : 0;
        }
        escapes =
            total > 0 ? coder.code_bit(65535 * context.used / (total + context.used), escapes) : 1;
        for (U32 i = 0; i < context.used; ++i) {
            const U32 candidate = context.bytes[i];
            const U32 count = ruled_out[candidate] != place ? context.counts[i] : 0;
            if (escapes == 0 && count > 0 &&
                (count == total ||
                 coder.code_bit(65535 * count / total, candidate == byte ? 1 : 0) != 0)) {
                context.count_byte(candidate);
                return candidate;
            }
            total -= count;
            ruled_out[candidate] = place;
        }
        byte = code_after(coder, history, order - 1, place, table_size, byte);
        context.count_byte(byte);
        return byte;
    }

    template <typename Coder>
    U32 code_byte(Coder& coder, Size history, U32 done, Size block_size, U32 byte) {
        if (doubt > 200 && done % 256 > 31) {
            return code_tree(coder, tree, 8, byte);
        }
        doubt -= smaller(doubt, 2);
        return code_after(coder, history, ppm_order, done + 1, ppm_context_count(block_size), byte);
    }
};

inline Size ppm_memory(Size raw_size) {
    return sizeof(PpmModel) + ppm_context_count(raw_size) * sizeof(PpmContext);
}

inline bool decode_ppm(const Block& block) {
    auto& model = *static_cast<PpmModel*>(block.memory);
    RangeDecoder coder{block.packed, block.packed + block.packed_size};
    Size history = 0;
    for (U32 done = 0; done < block.raw_size; ++done) {
        history = history << 8 | model.code_byte(coder, history, done, block.raw_size, 0);
        block.raw[done] = static_cast<Byte>(history);
    }
    return true;
}

constexpr Decoder ppm_decoder{9, ppm_memory, decode_ppm};

}  // namespace sfx
