// Runs a decoder of distributions with the quickest search that the processor has.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/distribution.hpp"
#if SFX_VECTORS
#include "decoders/entropy/distribution_vectors.hpp"
#endif

namespace sfx {

// The memory needs room for one more Distribution.
inline void* aligned_for_vectors(void* memory) {
    return static_cast<Byte*>(memory) + (0 - reinterpret_cast<Size>(memory)) % sizeof(Distribution);
}

#if SFX_VECTORS
// All that it calls is compiled into it, and so for the same instructions.
template <typename Decode>
SFX_WIDE [[gnu::flatten]] bool decode_with_vectors(const Block& block, Decode decoding) {
    return decoding(block, VectorSearch{});
}

// Few processors need the plain search, so it is kept short.
struct OutlinedSearch {
    PlainSearch plain;

    [[gnu::noinline]] Interval take_alone(Distribution& only, int slot) const {
        return plain.take_alone(only, slot);
    }

    [[gnu::noinline]] Interval take_mixed(Distribution& first, Distribution& second,
                                          int slot) const {
        return plain.take_mixed(first, second, slot);
    }
};
#endif

// `decoding` takes the block and a search.
template <typename Decode>
bool decode_with_best_search(const Block& block, Decode decoding) {
#if SFX_VECTORS
    return has_wide_vectors() ? decode_with_vectors(block, decoding)
                              : decoding(block, OutlinedSearch{});
#else
    return decoding(block, PlainSearch{});
#endif
}

}  // namespace sfx
