// Code on the processor's own instructions, against the portable code that defines it.
#include <doctest/doctest.h>
#include <zlib.h>

#include <algorithm>

#include "checksum_hardware.hpp"
#include "decoders/methods/lza.hpp"
#include "decoders/stages/quick_differences.hpp"
#include "delta/differences.hpp"
#include "unit/decode.hpp"
#include "unit/sample_data.hpp"

namespace sfxgen::test {
namespace {

template <auto decode_with>
sfx::Decoder without_vectors(sfx::Decoder decoder) {
    decoder.decode = [](const sfx::Block& block) { return decode_with(block, {}); };
    return decoder;
}

// Three are in use, and a search may read into the fourth.
struct alignas(sizeof(sfx::Distribution)) Distributions {
    Distributions() { sfx::make_even(each, sizeof each); }

    template <typename Search>
    auto take(int slot, bool is_mixed, Size first) {
        const sfx::Interval found = is_mixed ? Search{}.take_mixed(each[first], each[2], slot)
                                             : Search{}.take_alone(each[first], slot);
        return std::tuple(found.symbol, found.start, found.frequency);
    }

    sfx::Distribution each[4];
};

// Long runs of one slot drive the distributions to their extremes.
TEST_CASE("the vector search finds and learns what the plain one does" *
          doctest::skip(!sfx::has_wide_vectors())) {
    std::mt19937 random(1);
    Distributions plain;
    Distributions vector;
    constexpr int last_slot = sfx::distribution_total - 1;
    for (int run = 0; run < 3000; ++run) {
        const int slot = std::array{0, last_slot, static_cast<int>(random() % last_slot)}[run % 3];
        const bool is_mixed = random() % 2 == 0;
        const Size first = random() % 2;
        bool agree = true;
        for (Size left = Size{1} << random() % 12; left > 0; --left) {
            const auto found = plain.take<sfx::PlainSearch>(slot, is_mixed, first);
            const auto [symbol, start, frequency] = found;
            agree = agree && found == vector.take<sfx::VectorSearch>(slot, is_mixed, first) &&
                    slot - start < frequency;
        }
        REQUIRE(agree);
        for (Size i = 0; i < 3; ++i) {
            REQUIRE(std::ranges::equal(plain.each[i].lanes, vector.each[i].lanes));
            for (U32 symbol = 0; symbol < 16; ++symbol) {
                REQUIRE(plain.each[i].start_of(symbol) < plain.each[i].start_of(symbol + 1));
            }
        }
    }
}

TEST_CASE("lza decodes alike with and without vectors") {
    for (const Bytes& raw : {patchwork(700'000, 1), program(1, 0), random_bytes(300'000, 1, 200)}) {
        const Bytes packed = find_method("lza")->encode(raw, {}).bytes;
        for (const sfx::Decoder& decoder :
             {sfx::lza_decoder,
              without_vectors<sfx::decode_lza_with<sfx::PlainSearch>>(sfx::lza_decoder)}) {
            CHECK(decode(decoder, packed, Bytes(raw.size())) == raw);
        }
    }
}

// The noise has enough sites to fill several rANS streams.
TEST_CASE("quick differences decode alike with and without vectors") {
    Bytes source = program(1, 0);
    Bytes target = program(1, 100);
    target.resize(source.size());
    append(source, random_bytes(1'500'000, 1));
    append(target, random_bytes(1'500'000, 2));
    const sfx::CopiedPiece piece{0, 0, static_cast<U32>(source.size()), 0, 0, true};
    const sfx::CopyTask task{source.data(), &piece, 1};
    const Bytes packed = encode_quick_differences(task, target);
    const sfx::Decoder& in_use = sfx::quick_differences_decoder;
    for (const sfx::Decoder& decoder :
         {in_use, without_vectors<sfx::decode_quick_differences_with<sfx::PlainSearch>>(in_use)}) {
        CHECK(decode(decoder, packed, source, 0, &task) == target);
    }
}

TEST_CASE("the quick checksum is zlib's at any length, alignment and start") {
    const Bytes bytes = random_bytes(70'000, 1);
    for (U32 size = 65'500; size < 65'700; ++size) {
        const Byte* first = bytes.data() + size % 19;
        const U32 start = size * 0x9E3779B1;
        REQUIRE(sfx::quick_checksum(start, first, size) == ::crc32(start, first, size));
    }
}

}  // namespace
}  // namespace sfxgen::test
