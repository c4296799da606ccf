// What encryption and signing share of libsodium.
#pragma once

#include <sodium.h>

#include <optional>
#include <string>

#include "support/error.hpp"

namespace sfxgen {

inline void start_sodium() {
    if (sodium_init() < 0) {
        throw Error("libsodium", "cannot start");
    }
}

inline std::string to_base64(ByteView bytes, int variant = sodium_base64_VARIANT_ORIGINAL) {
    std::string text(sodium_base64_encoded_len(bytes.size(), variant), 0);
    return sodium_bin2base64(text.data(), text.size(), bytes.data(), bytes.size(), variant);
}

// Nothing unless it encodes exactly so many bytes.
inline std::optional<Bytes> from_base64(std::string_view text, Size size) {
    Bytes bytes(size);
    std::size_t found = 0;
    const bool is_valid = sodium_base642bin(bytes.data(), size, text.data(), text.size(), " \t",
                                            &found, nullptr, sodium_base64_VARIANT_ORIGINAL) == 0;
    return is_valid && found == size ? std::optional(bytes) : std::nullopt;
}

}  // namespace sfxgen
