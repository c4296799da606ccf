// An encrypted container, as a source of its plain bytes. Every read authenticates its chunks
// first.
#pragma once

#include "programs/decryption/age_header.hpp"

namespace sfx {

constexpr int encrypted_chunk_size = age_chunk_size + tag_size;

struct Decryption {
    Source ciphertext;
    AgeHeader header;
    Byte payload_key[digest_size];

    Size chunk_count() const { return (header.chunks_size - 1) / encrypted_chunk_size + 1; }
    Size ciphertext_end() const { return header.chunks_start + header.chunks_size; }
};

// Of a source that decrypted_source has made.
inline const Decryption& decryption_behind(const Source& source) {
    return *reinterpret_cast<const Decryption*>(source.file);
}

// Decrypts `size` bytes from `offset` on, which may be none.
inline Cause open_chunk(const Decryption& decryption, Size number, Size offset, Byte* bytes,
                        Size size) {
    const Size start = number * encrypted_chunk_size;
    const Size stored_size = smaller(decryption.header.chunks_size - start, encrypted_chunk_size);
    Byte chunk[encrypted_chunk_size];
    const Cause cause = decryption.ciphertext.read(
        decryption.ciphertext, decryption.header.chunks_start + start, chunk, stored_size);
    Byte nonce[12] = {};
    write_chunk_nonce(nonce, number, decryption.chunk_count());
    const CipherKey cipher{decryption.payload_key, nonce};
    if (cause != nullptr || stored_size <= tag_size ||
        !is_authentic(cipher, {}, {chunk, stored_size - tag_size})) {
        return cause != nullptr ? cause : damaged;
    }
    apply_chacha(cipher, chacha_block_size + offset, chunk + offset, bytes, size);
    return nullptr;
}

inline Cause read_decrypted(const Source& source, Size position, Byte* bytes, Size size) {
    Cause cause = nullptr;
    for (Size done = 0; done < size && cause == nullptr;) {
        const Size offset = (position + done) % age_chunk_size;
        const Size count = smaller(size - done, age_chunk_size - offset);
        cause = open_chunk(decryption_behind(source), (position + done) / age_chunk_size, offset,
                           bytes + done, count);
        done += count;
    }
    return cause;
}

inline Source decrypted_source(const Decryption& decryption) {
    return {0, decryption.header.chunks_size - decryption.chunk_count() * tag_size,
            reinterpret_cast<Signed>(&decryption), read_decrypted};
}

// Once the header has been read. Unless `checks_all`, only the last chunk is authenticated now.
inline Cause derive_key(Decryption& decryption, Span password, bool checks_all) {
    const AgeHeader& header = decryption.header;
    const Size cost = Size{1} << header.work_factor;
    U32* table = allocate_array<U32>(scrypt_table_size(cost));
    if (table == nullptr) {
        return out_of_memory;
    }
    Byte key[digest_size];
    scrypt(password, {header.labelled_salt, sizeof header.labelled_salt}, cost, table, key);
    release_array(table, scrypt_table_size(cost));

    const Byte no_nonce[12] = {};
    if (!is_authentic({key, no_nonce}, {}, {header.wrapped_key, age_secret_size})) {
        return header.fits_envelope ? "wrong password"
               : header.is_bare     ? "wrong password, or a damaged header"
                                    : damaged;
    }
    Byte file_key[age_secret_size];
    apply_chacha({key, no_nonce}, chacha_block_size, header.wrapped_key, file_key, sizeof file_key);
    const Span secret{file_key, sizeof file_key};
    hkdf(secret, {}, span_of("header"), key);
    hmac({key, digest_size}, header.covered, {}, key);
    hkdf(secret, {header.payload_nonce, age_secret_size}, span_of("payload"),
         decryption.payload_key);
    Cause cause = are_equal(key, header.mac, digest_size) ? nullptr : damaged;
    for (Size number = checks_all ? 0 : decryption.chunk_count() - 1;
         number < decryption.chunk_count() && cause == nullptr; ++number) {
        cause = open_chunk(decryption, number, 0, nullptr, 0);
    }
    return cause;
}

}  // namespace sfx
