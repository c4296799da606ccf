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
#endif

// `decoding` takes the block and a search.
template <typename Decode>
bool decode_with_best_search(const Block& block, Decode decoding) {
#if SFX_VECTORS
    if (has_wide_vectors()) {
        return decode_with_vectors(block, decoding);
    }
#endif
    return decoding(block, PlainSearch{});
}

}  // namespace sfx
