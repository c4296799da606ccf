#pragma once

#include <cstdlib>
#include <memory>
#include <optional>

#include "decoders/decoder.hpp"
#include "support/bytes.hpp"

namespace sfxgen::test {

// The models whose tables grow by hundreds of bytes for each of the block's.
inline bool is_slow(const sfx::Decoder& decoder) {
    return decoder.memory_needed(2 * kib) - decoder.memory_needed(kib) > 64 * kib;
}

// Every buffer has exactly its stated size, so that a sanitizer sees any step beyond it.
// A filter that works in place finds its input in `raw`.
inline std::optional<Bytes> decode(const sfx::Decoder& decoder, ByteView packed, Bytes raw,
                                   Size parameter = 0, const void* side = nullptr) {
    const Bytes input(packed.begin(), packed.end());
    const std::unique_ptr<void, void (*)(void*)> memory(
        std::calloc(decoder.memory_needed(raw.size()), 1), std::free);
    const sfx::Block block{input.data(), input.size(), raw.data(), raw.size(),
                           memory.get(), parameter,    side};
    return decoder.decode(block) ? std::optional(std::move(raw)) : std::nullopt;
}

}  // namespace sfxgen::test
