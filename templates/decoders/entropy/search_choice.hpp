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
template <typename Decoding>
SFX_WIDE [[gnu::flatten]] bool decode_with_vectors(const Block& block) {
    return Decoding{}.template decode_with<VectorSearch>(block);
}
#endif

template <typename Decoding>
bool decode_with_best_search(const Block& block) {
#if SFX_VECTORS
    if (has_wide_vectors()) {
        return decode_with_vectors<Decoding>(block);
    }
#endif
    return Decoding{}.template decode_with<PlainSearch>(block);
}

}  // namespace sfx
