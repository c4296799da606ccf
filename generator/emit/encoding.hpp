// The payload as the inside of a C++ initialiser list.
#pragma once

#include "container/payload.hpp"
#include "programs/embedded/payload_text.hpp"

namespace sfxgen {

enum class Encoding { literals, byte_array, escapes };

constexpr Size bytes_per_literal = sfx::pairs_per_literal * sfx::bits_per_pair / 8;

// In its quotes.
std::string encode_line(Encoding encoding, ByteView bytes);

Size encoded_size(Encoding encoding, Size payload_size);

// Hands on all bytes in chunks of that size; only the last may be shorter.
using ChunkReader =
    std::function<void(Size chunk_size, const std::function<void(ByteView)>& consume)>;
void write_encoded(Encoding encoding, const ChunkReader& read_chunks, File& output);
void write_encoded(Encoding encoding, ByteView bytes, File& output);

}  // namespace sfxgen
