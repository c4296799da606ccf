// HMAC (RFC 2104) and HKDF (RFC 5869) on SHA-256.
#pragma once

#include "archive/sha256.hpp"
#include "text.hpp"

namespace sfx {

struct Span {
    const Byte* bytes;
    Size size;
};

inline Span span_of(String text) {
    return {reinterpret_cast<const Byte*>(text), text_size(text)};
}

// Of `first` followed by `second`. `result` may be any of them.
inline void hmac(Span key, Span first, Span second, Byte* result) {
    constexpr int padded_size = 64;
    Byte padded[padded_size] = {};
    Sha256 inner;
    Sha256 outer;
    if (key.size > padded_size) {
        Sha256 shortened;
        shortened.absorb(key.bytes, key.size);
        shortened.conclude(padded);
        key = {padded, digest_size};
    }
    for (Size at = 0; at < padded_size; ++at) {
        const int byte = at < key.size ? key.bytes[at] : 0;
        const Byte masked[] = {static_cast<Byte>(byte ^ 0x36), static_cast<Byte>(byte ^ 0x5C)};
        inner.absorb(masked, 1);
        outer.absorb(masked + 1, 1);
    }
    inner.absorb(first.bytes, first.size);
    inner.absorb(second.bytes, second.size);
    inner.conclude(padded);
    outer.absorb(padded, digest_size);
    outer.conclude(result);
}

// One block of output.
inline void hkdf(Span secret, Span salt, Span purpose, Byte* key) {
    const Byte block_number = 1;
    hmac(salt, secret, {}, key);
    hmac({key, digest_size}, purpose, {&block_number, 1}, key);
}

}  // namespace sfx
