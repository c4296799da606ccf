// SHA-256, as FIPS 180-4 defines it. It tells whether two files are the same; a CRC-32 only detects
// damage.
#pragma once

#include "archive/sha256_constants.hpp"
#include "format.hpp"
#if SFX_VECTORS
#include "archive/sha256_hardware.hpp"
#endif

namespace sfx {

constexpr int sha256_block_size = 64;

inline U32 rotated_right(U32 word, int bits) {
    return word >> bits | word << (32 - bits);
}

inline void compress_portably(U32* state, const Byte* block) {
    U32 schedule[64];
    for (int round = 0; round < 16; ++round, block += 4) {
        schedule[round] = U32{block[0]} << 24 | block[1] << 16 | block[2] << 8 | block[3];
    }
    for (int round = 16; round < 64; ++round) {
        const U32 early = schedule[round - 15];
        const U32 late = schedule[round - 2];
        schedule[round] = schedule[round - 16] + schedule[round - 7] +
                          (rotated_right(early, 7) ^ rotated_right(early, 18) ^ early >> 3) +
                          (rotated_right(late, 17) ^ rotated_right(late, 19) ^ late >> 10);
    }
    U32 word_a = state[0];
    U32 word_b = state[1];
    U32 word_c = state[2];
    U32 word_d = state[3];
    U32 word_e = state[4];
    U32 word_f = state[5];
    U32 word_g = state[6];
    U32 word_h = state[7];
    for (int round = 0; round < 64; ++round) {
        const U32 first_sum =
            word_h + sha256_constants[round] + schedule[round] +
            (word_g ^ (word_e & (word_f ^ word_g))) +
            (rotated_right(word_e, 6) ^ rotated_right(word_e, 11) ^ rotated_right(word_e, 25));
        const U32 second_sum =
            ((word_a & (word_b ^ word_c)) ^ (word_b & word_c)) +
            (rotated_right(word_a, 2) ^ rotated_right(word_a, 13) ^ rotated_right(word_a, 22));
        word_h = word_g;
        word_g = word_f;
        word_f = word_e;
        word_e = word_d + first_sum;
        word_d = word_c;
        word_c = word_b;
        word_b = word_a;
        word_a = first_sum + second_sum;
    }
    const U32 results[] = {word_a, word_b, word_c, word_d, word_e, word_f, word_g, word_h};
    for (const U32 result : results) {
        *state++ += result;
    }
}

inline void compress_sha256_block(U32* state, const Byte* block) {
#if SFX_VECTORS
    if (has_sha_instructions()) {
        compress_in_hardware(state, block);
        return;
    }
#endif
    compress_portably(state, block);
}

struct Sha256 {
    // At first, the fractions of the square roots of the first 8 primes.
    U32 hash_words[8] = {0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A,
                         0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19};
    Byte partial_block[sha256_block_size] = {};
    Size hashed_size = 0;

    void absorb(const Byte* bytes, Size size) {
        for (const Byte* end = bytes + size; bytes < end;) {
            if (hashed_size % sha256_block_size == 0 && end - bytes >= sha256_block_size) {
                compress_sha256_block(hash_words, bytes);
                bytes += sha256_block_size;
                hashed_size += sha256_block_size;
                continue;
            }
            partial_block[hashed_size++ % sha256_block_size] = *bytes++;
            if (hashed_size % sha256_block_size == 0) {
                compress_sha256_block(hash_words, partial_block);
            }
        }
    }

    // As eight bytes, the highest first.
    void absorb_number(Size number) {
        for (int shift = 56; shift >= 0; shift -= 8) {
            const auto byte = static_cast<Byte>(number >> shift);
            absorb(&byte, 1);
        }
    }

    void conclude(Byte* digest) {
        const Size bits = hashed_size * 8;
        Byte padding = 128;
        do {
            absorb(&padding, 1);
            padding = 0;
        } while (hashed_size % sha256_block_size != 56);
        absorb_number(bits);
        for (int at = 0; at < digest_size; ++at) {
            digest[at] = static_cast<Byte>(hash_words[at / 4] >> (24 - at % 4 * 8));
        }
    }
};

}  // namespace sfx
