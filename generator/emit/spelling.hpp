// The payload as the inside of a C++ initialiser list.
#pragma once

#include "container/payload.hpp"
#include "programs/embedded/payload_text.hpp"

namespace sfxgen {

enum class Spelling { literals, byte_array, escapes };

constexpr Size bytes_per_literal = sfx::pairs_per_literal * sfx::bits_per_pair / 8;

// In its quotes.
std::string spell_literal(ByteView bytes);

Size spelled_size(Spelling spelling, Size payload_size);
void write_spelled(Spelling spelling, const Payload& payload, File& output);

}  // namespace sfxgen
