// scrypt (RFC 7914) with r = 8 and p = 1, as age uses it. By design, the places that it reads
// depend on the password.
#pragma once

#include "programs/decryption/hmac.hpp"

namespace sfx {

constexpr int salsa_words = 16;
constexpr int scrypt_words = 256;  // in a block

inline U32 rotated(U32 word, int bits) {
    return word << bits | word >> (32 - bits);
}

inline void salsa_quarter(U32& first, U32& second, U32& third, U32& fourth) {
    second ^= rotated(first + fourth, 7);
    third ^= rotated(second + first, 9);
    fourth ^= rotated(third + second, 13);
    first ^= rotated(fourth + third, 18);
}

inline void salsa_rounds(U32* words) {
    for (int round = 0; round < 8; round += 2) {
        salsa_quarter(words[0], words[4], words[8], words[12]);
        salsa_quarter(words[5], words[9], words[13], words[1]);
        salsa_quarter(words[10], words[14], words[2], words[6]);
        salsa_quarter(words[15], words[3], words[7], words[11]);
        salsa_quarter(words[0], words[1], words[2], words[3]);
        salsa_quarter(words[5], words[6], words[7], words[4]);
        salsa_quarter(words[10], words[11], words[8], words[9]);
        salsa_quarter(words[15], words[12], words[13], words[14]);
    }
}

// scryptBlockMix. The even pieces go to the first half of `to`, and the odd to the second.
inline void scrypt_mix(const U32* from, U32* to) {
    const U32* last = from + scrypt_words - salsa_words;
    for (int piece = 0; piece < scrypt_words / salsa_words; ++piece, from += salsa_words) {
        U32* next = to + piece / 2 * salsa_words + piece % 2 * scrypt_words / 2;
        U32 words[salsa_words];
        for (int i = 0; i < salsa_words; ++i) {
            words[i] = next[i] = last[i] ^ from[i];
        }
        salsa_rounds(words);
        for (int i = 0; i < salsa_words; ++i) {
            next[i] += words[i];
        }
        last = next;
    }
}

// In words, for a cost that is a power of two.
inline Size scrypt_table_size(Size cost) {
    return (cost + 2) * scrypt_words;
}

// Gives the first 32 bytes.
inline void scrypt(Span password, Span salt, Size cost, U32* table, Byte* key) {
    Byte bytes[scrypt_words * 4];
    Byte counter[4] = {};
    for (int at = 0; at < scrypt_words * 4; at += digest_size) {
        ++counter[3];
        hmac(password, salt, {counter, 4}, bytes + at);
    }
    U32* block = table;
    for (int i = 0; i < scrypt_words; ++i) {
        block[i] = load_four(bytes + i * 4);
    }
    for (Size step = 0; step < cost; ++step, block += scrypt_words) {
        scrypt_mix(block, block + scrypt_words);
    }
    U32* joined = block + scrypt_words;
    for (Size step = 0; step < cost; ++step) {
        const U32* other = table + (block[scrypt_words - salsa_words] & (cost - 1)) * scrypt_words;
        for (int i = 0; i < scrypt_words; ++i) {
            joined[i] = block[i] ^ other[i];
        }
        scrypt_mix(joined, block);
    }
    for (int i = 0; i < scrypt_words; ++i) {
        store_four(bytes + i * 4, block[i]);
    }
    counter[3] = 1;
    hmac(password, {bytes, sizeof bytes}, {counter, 4}, key);
}

}  // namespace sfx
