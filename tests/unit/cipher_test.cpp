// The travelling decryption, against the RFCs' vectors and against libsodium.
#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include "open/opened_archive.hpp"
#include "protect/encryption.hpp"
#include "protect/sodium.hpp"

namespace sfxgen {
namespace {

Bytes from_hex(std::string_view hex) {
    Bytes bytes(hex.size() / 2);
    REQUIRE(sodium_hex2bin(bytes.data(), bytes.size(), hex.data(), hex.size(), nullptr, nullptr,
                           nullptr) == 0);
    return bytes;
}

sfx::Span span_of(const Bytes& bytes) {
    return {bytes.data(), bytes.size()};
}

// Never without an address, which libsodium insists on.
Bytes random_bytes(std::mt19937& random, Size size) {
    Bytes bytes;
    bytes.reserve(size + 1);
    while (bytes.size() < size) {
        bytes.push_back(static_cast<Byte>(random()));
    }
    return bytes;
}

Bytes our_scrypt(sfx::Span password, sfx::Span salt, Size cost) {
    std::vector<U32> table(sfx::scrypt_table_size(cost));
    Bytes key(32);
    sfx::scrypt(password, salt, cost, table.data(), key.data());
    return key;
}

Bytes our_poly1305(const Bytes& key, const Bytes& whole_blocks) {
    sfx::Poly1305 poly{};
    std::ranges::copy(key, poly.secret);
    poly.take_secret();
    poly.take_padded(span_of(whole_blocks));
    Bytes tag(sfx::tag_size);
    poly.write_tag(tag.data());
    return tag;
}

TEST_CASE("HMAC, HKDF and scrypt give the vectors of RFCs 4231, 5869 and 7914") {
    Bytes result(32);
    sfx::hmac(sfx::span_of("Jefe"), sfx::span_of("what do ya want "), sfx::span_of("for nothing?"),
              result.data());
    CHECK(result == from_hex("5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"));
    sfx::hkdf(span_of(Bytes(22, 11)), span_of(from_hex("000102030405060708090a0b0c")),
              span_of(from_hex("f0f1f2f3f4f5f6f7f8f9")), result.data());
    CHECK(result == from_hex("3cb25f25faacd57a90434f64d0362f2a2d2d0a90cf1a5a4c5db02d56ecc4c5bf"));
    CHECK(our_scrypt(sfx::span_of("pleaseletmein"), sfx::span_of("SodiumChloride"), 16384) ==
          from_hex("7023bdcb3afd7348461c06cd81fd38ebfda8fbba904f8e3ea9b543f6545da1f2"));
}

TEST_CASE("ChaCha20-Poly1305 opens the example of RFC 8439") {
    const Bytes key = from_hex("808182838485868788898a8b8c8d8e8f909192939495969798999a9b9c9d9e9f");
    const Bytes nonce = from_hex("070000004041424344454647");
    Bytes sealed = from_hex(
        "d31a8d34648e60db7b86afbc53ef7ec2a4aded51296e08fea9e2b5a736ee62d63dbea45e8ca9671282fafb69"
        "da92728b1a71de0a9e060b2905d6a5b67ecd3b3692ddbd7f2d778b8c9803aee328091b58fab324e4fad67594"
        "5585808b4831d7bc3ff4def08e4b7a9de576d26586cec64b61161ae10b594f09e26a7e902ecbd0600691");
    const sfx::CipherKey cipher{key.data(), nonce.data()};
    CHECK(sfx::is_authentic(cipher, span_of(from_hex("50515253c0c1c2c3c4c5c6c7")),
                            {sealed.data(), 114}));
    sfx::apply_chacha(cipher, 64, sealed.data(), sealed.data(), 114);
    CHECK(as_text(sealed).starts_with("Ladies and Gentlemen of the class of '99"));
    CHECK(as_text(sealed).substr(0, 114).ends_with("sunscreen would be it."));
}

TEST_CASE("hashes and keys agree with libsodium") {
    start_sodium();
    std::mt19937 random(1);
    for (Size size = 0; size < 200; ++size) {
        const Bytes key = random_bytes(random, size);
        const Bytes message = random_bytes(random, random() % 300);
        Bytes ours(32);
        Bytes theirs(32);
        crypto_auth_hmacsha256_state state;
        crypto_auth_hmacsha256_init(&state, key.data(), key.size());
        crypto_auth_hmacsha256_update(&state, message.data(), message.size());
        crypto_auth_hmacsha256_final(&state, theirs.data());
        sfx::hmac(span_of(key), span_of(message), {}, ours.data());
        REQUIRE(ours == theirs);
        const Size cost = Size{2} << size % 6;
        REQUIRE(crypto_pwhash_scryptsalsa208sha256_ll(key.data(), key.size(), message.data(),
                                                      message.size(), cost, 8, 1, theirs.data(),
                                                      32) == 0);
        REQUIRE(our_scrypt(span_of(key), span_of(message), cost) == theirs);
    }
}

TEST_CASE("Poly1305 agrees with libsodium where carries run furthest") {
    std::mt19937 random(2);
    const Bytes edges = {0, 1, 2, 0xFB, 0xFD, 0xFE, 0xFF, 0xFF};
    for (int trial = 0; trial < 100000; ++trial) {
        // Blocks of one byte but for the first, so that sums come near the prime.
        Bytes key(32, trial % 3 == 0 ? 0xFF : 0);
        Bytes message;
        key[0] = edges[random() % 8];
        for (U32 blocks = random() % 4 + 1; blocks > 0; --blocks) {
            message.push_back(edges[random() % 8]);
            message.insert(message.end(), 15, random() % 2 == 0 ? 0 : 0xFF);
        }
        Bytes theirs(sfx::tag_size);
        crypto_onetimeauth_poly1305(theirs.data(), message.data(), message.size(), key.data());
        REQUIRE(our_poly1305(key, message) == theirs);
    }
}

TEST_CASE("what libsodium seals opens from any place, and no other bit does") {
    std::mt19937 random(3);
    for (Size size = 0; size < 2000; ++size) {
        const Bytes key = random_bytes(random, 32);
        const Bytes nonce = random_bytes(random, 12);
        const Bytes plain = random_bytes(random, size);
        Bytes sealed(size + sfx::tag_size);
        crypto_aead_chacha20poly1305_ietf_encrypt(sealed.data(), nullptr, plain.data(), size,
                                                  nullptr, 0, nullptr, nonce.data(), key.data());
        const sfx::CipherKey cipher{key.data(), nonce.data()};
        REQUIRE(sfx::is_authentic(cipher, {}, {sealed.data(), size}));
        const Size start = random() % (size + 1);
        Bytes opened(size - start);
        sfx::apply_chacha(cipher, 64 + start, &sealed[start], opened.data(), opened.size());
        REQUIRE(std::ranges::equal(opened, ByteView(plain).subspan(start)));
        sealed[random() % sealed.size()] ^= 1 << random() % 8;
        REQUIRE(!sfx::is_authentic(cipher, {}, {sealed.data(), size}));
    }
}

// A payload of this size, but for a few bytes of header.
Bytes encrypted(Size size) {
    Payload payload(File::temporary("", "plain"), 1);
    PackedBlock block;
    block.coding.method = &store_method();
    block.data.resize(size);
    payload.add(block);
    payload.finish();
    encrypt(payload, "secret", File::temporary("", "encrypted"), 1);
    return payload.file().read_at(0, payload.file().size());
}

std::string verdict_on(const Bytes& bytes, const char* password) {
    File file = File::temporary("", "sealed");
    file.write(bytes);
    sfx::Decryption decryption{};
    decryption.ciphertext = source_in(file, 0);
    sfx::Cause cause = sfx::read_age_header(decryption.ciphertext, decryption.header);
    cause = cause != nullptr ? cause : sfx::derive_key(decryption, sfx::span_of(password), true);
    return cause != nullptr ? cause : "opens";
}

TEST_CASE("every damage and cut is found, and none is taken for a wrong password") {
    const Bytes whole = encrypted(40);
    CHECK(verdict_on(whole, "secret") == "opens");
    CHECK(verdict_on(whole, "Secret") == "wrong password");
    for (Size at = sfx::envelope_size; at < whole.size(); ++at) {
        for (int bit = 0; bit < 8; ++bit) {
            Bytes changed = whole;
            changed[at] ^= 1 << bit;
            REQUIRE(verdict_on(changed, "secret").find("damaged") != std::string::npos);
        }
        REQUIRE(verdict_on({whole.begin(), whole.begin() + at}, "secret").ends_with("cut short"));
    }
}

TEST_CASE("chunks may end anywhere, and none can be dropped or moved") {
    for (Size size = 2 * sfx::age_chunk_size - 12; size < 2 * sfx::age_chunk_size; ++size) {
        Bytes bytes = encrypted(size);
        REQUIRE(verdict_on(bytes, "secret") == "opens");
        bytes.erase(bytes.begin(), bytes.begin() + sfx::envelope_size);
        REQUIRE(verdict_on(bytes, "secret") == "opens");
        const auto first =
            bytes.begin() + as_text(bytes).find("\n--- ") + 49 + sfx::age_secret_size;
        REQUIRE(verdict_on({bytes.begin(), first + sfx::encrypted_chunk_size}, "secret") ==
                sfx::damaged);
        if (bytes.end() - first >= 2 * sfx::encrypted_chunk_size) {
            std::swap_ranges(first, first + sfx::encrypted_chunk_size,
                             first + sfx::encrypted_chunk_size);
            REQUIRE(verdict_on(bytes, "secret") == sfx::damaged);
        }
    }
}

}  // namespace
}  // namespace sfxgen
