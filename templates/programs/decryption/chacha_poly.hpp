// The opening half of ChaCha20-Poly1305 (RFC 8439). No branch or address depends on a secret.
#pragma once

#include "programs/decryption/scrypt.hpp"

namespace sfx {

constexpr int tag_size = 16;
constexpr int chacha_block_size = 64;

inline void chacha_quarter(U32& first, U32& second, U32& third, U32& fourth) {
    first += second;
    fourth = rotated(fourth ^ first, 16);
    third += fourth;
    second = rotated(second ^ third, 12);
    first += second;
    fourth = rotated(fourth ^ first, 8);
    third += fourth;
    second = rotated(second ^ third, 7);
}

inline void chacha_rounds(U32* words) {
    for (int round = 0; round < 20; round += 2) {
        chacha_quarter(words[0], words[4], words[8], words[12]);
        chacha_quarter(words[1], words[5], words[9], words[13]);
        chacha_quarter(words[2], words[6], words[10], words[14]);
        chacha_quarter(words[3], words[7], words[11], words[15]);
        chacha_quarter(words[0], words[5], words[10], words[15]);
        chacha_quarter(words[1], words[6], words[11], words[12]);
        chacha_quarter(words[2], words[7], words[8], words[13]);
        chacha_quarter(words[3], words[4], words[9], words[14]);
    }
}

// A key of 32 bytes, and a nonce of 12.
struct CipherKey {
    const Byte* key;
    const Byte* nonce;
};

// Adds the key stream from `position` on. A message begins at the second block.
inline void apply_chacha(CipherKey cipher, Size position, const Byte* from, Byte* to, Size size) {
    U32 start[16] = {0x61707865, 0x3320646E, 0x79622D32, 0x6B206574};
    for (int i = 0; i < 11; ++i) {
        start[i < 8 ? i + 4 : i + 5] =
            load_four(i < 8 ? cipher.key + i * 4 : cipher.nonce + i * 4 - 32);
    }
    for (Size done = 0; done < size;) {
        U32 words[16];
        start[12] = static_cast<U32>((position + done) / chacha_block_size);
        for (int i = 0; i < 16; ++i) {
            words[i] = start[i];
        }
        chacha_rounds(words);
        Size at = (position + done) % chacha_block_size;
        for (; at % 4 == 0 && at < chacha_block_size && done + 4 <= size; at += 4, done += 4) {
            const U32 word = load_four(from + done) ^ (words[at / 4] + start[at / 4]);
            to[done] = static_cast<Byte>(word);
            to[done + 1] = static_cast<Byte>(word >> 8);
            to[done + 2] = static_cast<Byte>(word >> 16);
            to[done + 3] = static_cast<Byte>(word >> 24);
        }
        for (; at < chacha_block_size && done < size; ++at, ++done) {
            to[done] =
                static_cast<Byte>(from[done] ^ (words[at / 4] + start[at / 4]) >> at % 4 * 8);
        }
    }
}

constexpr int limb_bits = 26;
constexpr U32 limb_mask = (1 << limb_bits) - 1;

// Numbers modulo 2^130 - 5 have five limbs, the lowest first.
inline void add_limbs(Size* limbs, const Byte* bytes) {
    limbs[0] += load_four(bytes) & limb_mask;
    limbs[1] += load_four(bytes + 3) >> 2 & limb_mask;
    limbs[2] += load_four(bytes + 6) >> 4 & limb_mask;
    limbs[3] += load_four(bytes + 9) >> 6;
    limbs[4] += load_four(bytes + 12) >> 8;
}

struct Poly1305 {
    // The limbs of r, behind five times its upper four: what passes 2^130 comes round five-fold.
    Size factors[9];
    Size sum_limbs[5];
    Byte secret[32];  // r, then s

    void take_secret() {
        for (int at = 3; at < 16; at += 4) {
            secret[at] &= 15;
            secret[at + 1] &= at < 15 ? 252 : 255;
        }
        add_limbs(factors + 4, secret);
        for (int i = 0; i < 4; ++i) {
            factors[i] = factors[i + 5] * 5;
        }
    }

    void take_block(const Byte* bytes) {
        Size limbs[] = {sum_limbs[0], sum_limbs[1], sum_limbs[2], sum_limbs[3],
                        sum_limbs[4] + (1 << 24)};
        add_limbs(limbs, bytes);
        Size carry = 0;
        for (int i = 0; i < 5; ++i) {
            carry += limbs[0] * factors[i + 4] + limbs[1] * factors[i + 3] +
                     limbs[2] * factors[i + 2] + limbs[3] * factors[i + 1] + limbs[4] * factors[i];
            sum_limbs[i] = carry & limb_mask;
            carry >>= limb_bits;
        }
        carry = sum_limbs[0] + carry * 5;
        sum_limbs[0] = carry & limb_mask;
        sum_limbs[1] += carry >> limb_bits;
    }

    // With zeros up to a whole block.
    void take_padded(Span message) {
        Size at = 0;
        for (; at + tag_size <= message.size; at += tag_size) {
            take_block(message.bytes + at);
        }
        if (at < message.size) {
            Byte last[tag_size] = {};
            for (Size i = 0; at + i < message.size; ++i) {
                last[i] = message.bytes[at + i];
            }
            take_block(last);
        }
    }

    void write_tag(Byte* tag) const {
        // The sum is less than twice the prime, and has reached it if five more pass 2^130.
        Size carry = 5;
        for (const Size limb : sum_limbs) {
            carry = (carry + limb) >> limb_bits;
        }
        carry *= 5;
        int bits = 0;
        const Size* limb = sum_limbs;
        for (int at = 0; at < tag_size; ++at, carry >>= 8, bits -= 8) {
            if (bits < 8) {
                carry += *limb++ << bits;
                bits += limb_bits;
            }
            carry += secret[16 + at];
            tag[at] = static_cast<Byte>(carry);
        }
    }
};

// Whether the tag that follows the ciphertext is right. Both sizes are under 4 GiB.
inline bool is_authentic(CipherKey cipher, Span associated, Span ciphertext) {
    Poly1305 poly{};
    apply_chacha(cipher, 0, poly.secret, poly.secret, sizeof poly.secret);
    poly.take_secret();
    poly.take_padded(associated);
    poly.take_padded(ciphertext);
    Byte block[tag_size] = {};
    store_four(block, static_cast<U32>(associated.size));
    store_four(block + 8, static_cast<U32>(ciphertext.size));
    poly.take_block(block);
    poly.write_tag(block);
    return are_equal(block, ciphertext.bytes + ciphertext.size, tag_size);
}

}  // namespace sfx
