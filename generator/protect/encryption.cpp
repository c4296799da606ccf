#include "protect/encryption.hpp"

#include <algorithm>
#include <array>

#include "container/file_source.hpp"
#include "programs/decryption/encrypted_source.hpp"
#include "protect/sodium.hpp"

namespace sfxgen {
namespace {

using Key = std::array<Byte, 32>;
using Nonce = std::array<Byte, crypto_aead_chacha20poly1305_ietf_NPUBBYTES>;

Bytes random_secret() {
    Bytes bytes(sfx::age_secret_size);
    randombytes_buf(bytes.data(), bytes.size());
    return bytes;
}

Key hmac(ByteView key, ByteView message) {
    crypto_auth_hmacsha256_state state;
    Key result;
    crypto_auth_hmacsha256_init(&state, key.data(), key.size());
    crypto_auth_hmacsha256_update(&state, message.data(), message.size());
    crypto_auth_hmacsha256_final(&state, result.data());
    return result;
}

// HKDF, which libsodium has only from 1.0.19 on.
Key derive(ByteView secret, ByteView salt, const std::string& purpose) {
    return hmac(hmac(salt, secret), as_bytes(purpose + '\1'));
}

Bytes encrypt_chunk(const Key& key, const Nonce& nonce, ByteView plain) {
    Bytes ciphertext(plain.size() + sfx::tag_size);
    crypto_aead_chacha20poly1305_ietf_encrypt(ciphertext.data(), nullptr, plain.data(),
                                              plain.size(), nullptr, 0, nullptr, nonce.data(),
                                              key.data());
    return ciphertext;
}

std::string age_header(const Bytes& file_key, const std::string& password, int work_factor) {
    constexpr int unpadded = sodium_base64_VARIANT_ORIGINAL_NO_PADDING;
    const Bytes salt = random_secret();
    const std::string labelled = sfx::age_salt_label + std::string(as_text(salt));
    Key key;
    if (crypto_pwhash_scryptsalsa208sha256_ll(
            as_bytes(password).data(), password.size(), as_bytes(labelled).data(), labelled.size(),
            Size{1} << work_factor, 8, 1, key.data(), key.size()) != 0) {
        throw Error("--encrypt", "cannot derive the key: out of memory");
    }
    const std::string covered = sfx::age_opening + to_base64(salt, unpadded) + ' ' +
                                std::to_string(work_factor) + '\n' +
                                to_base64(encrypt_chunk(key, {}, file_key), unpadded) + "\n---";
    const Key no_salt{};
    return covered + ' ' +
           to_base64(hmac(derive(file_key, no_salt, "header"), as_bytes(covered)), unpadded) + '\n';
}

// With all of the age file that comes before its chunks.
Bytes envelope_for(const std::string& header, const Bytes& nonce, Size chunks_size) {
    Bytes bytes;
    append(bytes, as_bytes(sfx::envelope_magic));
    bytes.resize(sfx::envelope_size);
    append(bytes, as_bytes(header));
    append(bytes, nonce);
    const Size header_size = bytes.size() - sfx::envelope_size;
    set_field(bytes, 8, 8, header_size + chunks_size);
    set_field(bytes, 4, 4, sfx::envelope_checksum(bytes.data(), header_size));
    return bytes;
}

void read_back(const File& encrypted, const Payload& payload, const std::string& password) {
    sfx::Decryption decryption{};
    decryption.ciphertext = source_in(encrypted, 0);
    sfx::Cause cause = sfx::read_age_header(decryption.ciphertext, decryption.header);
    cause = cause != nullptr ? cause
                             : sfx::derive_key(decryption, sfx::span_of(password.c_str()), false);
    if (cause != nullptr) {
        throw Error("reading the output back", cause);
    }
    const sfx::Source plain = sfx::decrypted_source(decryption);
    Size position = 0;
    payload.read_chunks(mib, [&](ByteView expected) {
        Bytes found(expected.size());
        if (plain.size != payload.shape().size() ||
            plain.read(plain, position, found.data(), found.size()) != nullptr ||
            !std::ranges::equal(found, expected)) {
            throw Error("reading the output back", "internal error");
        }
        position += found.size();
    });
}

}  // namespace

void encrypt(Payload& payload, const std::string& password, File scratch, int work_factor) {
    start_sodium();
    const Bytes file_key = random_secret();
    const Bytes payload_nonce = random_secret();
    const Size size = payload.shape().size();
    const Size chunk_count = divide_up(size, sfx::age_chunk_size);
    scratch.write(envelope_for(age_header(file_key, password, work_factor), payload_nonce,
                               size + chunk_count * sfx::tag_size));
    const Key key = derive(file_key, payload_nonce, "payload");
    Size number = 0;
    payload.read_chunks(sfx::age_chunk_size, [&](ByteView chunk) {
        Nonce nonce{};
        sfx::write_chunk_nonce(nonce.data(), number++, chunk_count);
        scratch.write(encrypt_chunk(key, nonce, chunk));
    });
    read_back(scratch, payload, password);
    payload.replace_with(std::move(scratch));
}

}  // namespace sfxgen
