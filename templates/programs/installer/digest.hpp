// The SHA-256 that may follow a container.
#pragma once

#include "archive/archive.hpp"
#include "archive/sha256.hpp"

namespace sfx {

inline Cause read_digest(Archive& archive, Byte* digest) {
    const Source& source = archive.source;
    const Size end = archive.container_size + digest_size;
    return source.size < end ? cut_short(archive, end)
                             : source.read(source, archive.container_size, digest, digest_size);
}

inline void append_hex(Text& text, const Byte* bytes, Size size) {
    for (Size digit = 0; digit < size * 2; ++digit) {
        text.put("0123456789abcdef"[bytes[digit / 2] >> (4 - digit % 2 * 4) & 15]);
    }
}

// Sets `hex` to the stored digest. With `compares`, also hashes the container and checks it.
inline Cause check_digest(Archive& archive, Text& hex, bool compares) {
    Byte chunk[1 << 16];
    Cause cause = read_digest(archive, chunk);
    if (cause != nullptr) {
        return cause;
    }
    append_hex(hex, chunk, digest_size);
    if (!compares) {
        return nullptr;
    }
    Sha256 sha;
    while (sha.hashed_size < archive.container_size) {
        const Size size = smaller(archive.container_size - sha.hashed_size, sizeof chunk);
        cause = archive.source.read(archive.source, sha.hashed_size, chunk, size);
        if (cause != nullptr || interrupted()) {
            return cause != nullptr ? cause : was_interrupted;
        }
        sha.absorb(chunk, size);
    }
    sha.conclude(chunk);
    Text found;
    append_hex(found, chunk, digest_size);
    return same_text(found.bytes, hex.bytes) ? nullptr
                                             : "the archive is damaged: its SHA-256 differs";
}

}  // namespace sfx
