// The constants of an age v1 file with a passphrase, and of the envelope in front of it. See
// docs/format.md.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr String envelope_magic = "SFXE";
constexpr int envelope_size = 16;

constexpr String age_opening = "age-encryption.org/v1\n-> scrypt ";
constexpr String age_salt_label = "age-encryption.org/v1/scrypt";
constexpr int age_label_size = 28;
constexpr int age_secret_size = 16;  // of the salt, the file key and the nonce
constexpr int age_chunk_size = 1 << 16;

constexpr int highest_work_factor = 20;  // it takes 1 GiB

// Fills 12 bytes that are zero: the number with its highest byte first, then the flag.
inline void write_chunk_nonce(Byte* nonce, Size number, Size chunk_count) {
    for (int at = 0; at < 8; ++at) {
        nonce[10 - at] = static_cast<Byte>(number >> at * 8);
    }
    nonce[11] = number + 1 == chunk_count ? 1 : 0;
}

}  // namespace sfx
