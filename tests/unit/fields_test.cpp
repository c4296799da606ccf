// The smallest parts of the format.
#include "support/fields.hpp"

#include <doctest/doctest.h>
#include <zlib.h>

#include <algorithm>

#include "checksum.hpp"
#include "codecs/entropy/range_encoder.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "unit/sample_data.hpp"

namespace sfxgen::test {
namespace {

TEST_CASE("the checksum is zlib's CRC-32, on the short path and the wide one") {
    for (const Size size : {1, 7, 2047, 2048, 2055, 100001}) {
        const Bytes bytes = random_bytes(size, 1);
        CHECK(sfx::checksum(77, bytes.data(), size) == ::crc32(77, bytes.data(), size));
    }
}

TEST_CASE("numbers are written seven bits at a time, the lowest first") {
    Bytes bytes;
    put_number(bytes, 127);
    put_number(bytes, 300);
    put_signed(bytes, -2);
    CHECK(bytes == Bytes{0x7F, 0xAC, 0x02, 0x03});
}

TEST_CASE("no carry or extreme probability upsets the range coder") {
    for (U32 seed = 0; seed < 300; ++seed) {
        std::mt19937 random(seed);
        std::vector<std::pair<U32, U32>> decisions(random() % 3000);
        RangeEncoder encoder;
        for (auto& [probability, bit] : decisions) {
            const U32 extreme = random() % 2 == 0 ? 1 : 65535;
            probability = seed % 2 == 0 ? extreme : 1 + random() % 65535;
            bit = encoder.code_bit(probability, random() % 100 < seed % 101 ? 1 : 0);
        }
        const Bytes bytes = encoder.finish();
        sfx::RangeDecoder decoder{bytes.data(), bytes.data() + bytes.size()};
        CHECK(std::ranges::all_of(decisions, [&](const auto& decision) {
            return decoder.code_bit(decision.first) == decision.second;
        }));
    }
}

}  // namespace
}  // namespace sfxgen::test
