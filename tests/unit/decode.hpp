#pragma once

#include <optional>

#include "decoders/decoder.hpp"
#include "support/bytes.hpp"

namespace sfxgen::test {

// Every buffer has exactly its stated size, so that a sanitizer sees any step beyond it.
// A filter that works in place finds its input in `raw`.
inline std::optional<Bytes> decode(const sfx::Decoder& decoder, ByteView packed, Bytes raw,
                                   Size parameter = 0, const void* side = nullptr) {
    const Bytes input(packed.begin(), packed.end());
    Bytes memory(decoder.memory_needed(raw.size()));
    const sfx::Block block{input.data(),  input.size(), raw.data(), raw.size(),
                           memory.data(), parameter,    side};
    return decoder.decode(block) ? std::optional(std::move(raw)) : std::nullopt;
}

}  // namespace sfxgen::test
