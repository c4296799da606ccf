// SHA-256, as FIPS 180-4 defines it.
#pragma once

#include "format.hpp"

namespace sfx {

// The fractions of the cube roots of the first 64 primes.
constexpr U32 sha256_constants[] = {
    0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5,
    0xD807AA98, 0x12835B01, 0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174,
    0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC, 0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA,
    0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147, 0x06CA6351, 0x14292967,
    0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
    0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070,
    0x19A4C116, 0x1E376C08, 0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3,
    0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208, 0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2};

struct Sha256 {
    // At first, the fractions of the square roots of the first 8 primes.
    U32 hash_words[8] = {0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A,
                         0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19};
    U32 schedule[64] = {};  // the first 16 words gather a block
    Size hashed_size = 0;

    void mix_block() {
        // A word that is doubled rotates by being shifted.
        const auto doubled = [](U32 word) { return word * 0x100000001ULL; };
        for (int round = 16; round < 64; ++round) {
            const Size early = doubled(schedule[round - 15]);
            const Size late = doubled(schedule[round - 2]);
            schedule[round] = static_cast<U32>(schedule[round - 16] + schedule[round - 7] +
                                               (early >> 7 ^ early >> 18 ^ early >> 35) +
                                               (late >> 17 ^ late >> 19 ^ late >> 42));
        }
        // The standard's a to h are a window that moves down this, by one in each round.
        U32 working[64 + 8];
        U32* window = working + 64;
        for (int i = 0; i < 8; ++i) {
            window[i] = hash_words[i];
        }
        for (int round = 0; round < 64; ++round, --window) {
            const Size word_a = doubled(window[0]);
            const Size word_e = doubled(window[4]);
            const Size choice = (word_e & window[5]) ^ (~word_e & window[6]);
            const Size majority = (word_a & (window[1] ^ window[2])) ^ (window[1] & window[2]);
            const Size sum = window[7] + (word_e >> 6 ^ word_e >> 11 ^ word_e >> 25) + choice +
                             sha256_constants[round] + schedule[round];
            window[3] += static_cast<U32>(sum);
            window[-1] =
                static_cast<U32>(sum + (word_a >> 2 ^ word_a >> 13 ^ word_a >> 22) + majority);
        }
        for (int i = 0; i < 8; ++i) {
            hash_words[i] += window[i];
        }
    }

    void absorb(const Byte* bytes, Size size) {
        for (Size at = 0; at < size; ++at) {
            U32& word = schedule[hashed_size / 4 % 16];
            word = word << 8 | bytes[at];
            if (++hashed_size % 64 == 0) {
                mix_block();
            }
        }
    }

    void conclude(Byte* digest) {
        const Size bits = hashed_size * 8;
        Byte padding = 128;
        do {
            absorb(&padding, 1);
            padding = 0;
        } while (hashed_size % 64 != 56);
        schedule[14] = static_cast<U32>(bits >> 32);
        schedule[15] = static_cast<U32>(bits);
        mix_block();
        for (int at = 0; at < digest_size; ++at) {
            digest[at] = static_cast<Byte>(hash_words[at / 4] >> (24 - at % 4 * 8));
        }
    }
};

}  // namespace sfx
