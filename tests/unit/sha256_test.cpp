#include "archive/sha256.hpp"

#include <doctest/doctest.h>
#include <sodium.h>

#include <algorithm>
#include <array>

#include "unit/sample_data.hpp"

namespace sfxgen::test {
namespace {

using Digest = std::array<Byte, sfx::digest_size>;

TEST_CASE("SHA-256 is libsodium's for every length, however the bytes are split") {
    const Bytes bytes = random_bytes(300, 1);
    for (Size size = 0; size <= bytes.size(); ++size) {
        Digest expected;
        crypto_hash_sha256(expected.data(), bytes.data(), size);
        for (const Size first : {Size{0}, size / 3, size}) {
            sfx::Sha256 sha;
            sha.absorb(bytes.data(), first);
            sha.absorb(bytes.data() + first, size - first);
            Digest found;
            sha.conclude(found.data());
            REQUIRE(found == expected);
        }
    }
}

// The first is on the processor's own instructions, where it has them.
TEST_CASE("the portable compression function gives what the one in use does") {
    const Bytes bytes = random_bytes(6400, 2);
    sfx::Sha256 in_use;
    sfx::Sha256 portable;
    in_use.absorb(bytes.data(), bytes.size());
    for (Size at = 0; at < bytes.size(); at += sfx::sha256_block_size) {
        sfx::compress_portably(portable.hash_words, bytes.data() + at);
    }
    CHECK(std::ranges::equal(in_use.hash_words, portable.hash_words));
}

}  // namespace
}  // namespace sfxgen::test
