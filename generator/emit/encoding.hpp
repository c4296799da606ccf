// The payload as the inside of a C++ initialiser list.
#pragma once

#include "container/payload.hpp"
#include "programs/embedded/payload_text.hpp"

namespace sfxgen {

enum class Encoding { literals, byte_array, escapes };

constexpr Size bytes_per_literal = sfx::pairs_per_literal * sfx::bits_per_pair / 8;

// In its quotes.
std::string encode_literal(ByteView bytes);

Size encoded_size(Encoding encoding, Size payload_size);
void write_encoded(Encoding encoding, const Payload& payload, File& output);

}  // namespace sfxgen
