#include "decoders/methods/cm.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>

#include "codecs/entropy/range_encoder.hpp"
#include "codecs/methods.hpp"
#include "codecs/methods/cm_setups.hpp"
#include "unit/decode.hpp"
#include "unit/sample_data.hpp"

namespace sfxgen::test {
namespace {

Bytes packed_by(std::string_view method, const Bytes& raw) {
    return find_method(method)->encode(raw, {}).bytes;
}

#if SFX_VECTORS
struct alignas(16) Row : std::array<short, sfx::cm_row_size> {};

// Often at either end, or close to 0.
short number_within(std::mt19937& random, int low, int high) {
    const std::array<int, 4> choices = {low, high, static_cast<int>(random() % 9) - 4,
                                        low + static_cast<int>(random() % (high - low + 1))};
    return static_cast<short>(choices[random() % choices.size()]);
}

Row row_within(std::mt19937& random, int low, int high) {
    Row row;
    std::ranges::generate(row, [&] { return number_within(random, low, high); });
    return row;
}

TEST_CASE("vector instructions never round, saturate or overflow otherwise than plain code") {
    std::mt19937 random(1);
    for (int round = 0; round < 20000; ++round) {
        const Row inputs = row_within(random, -sfx::max_log_odds, sfx::max_log_odds);
        std::array<Row, sfx::cm_max_selectors + 1> rows;
        std::array<short*, rows.size()> sets{};
        for (Size i = 0; i < rows.size(); ++i) {
            rows[i] = row_within(random, -32768, 32767);
            sets[i] = rows[i].data();
        }
        const Size count = 1 + random() % sets.size();
        REQUIRE(sfx::vector_dot_product(inputs.data(), sets.data(), count, 0) ==
                sfx::plain_dot_product(inputs.data(), sets.data(), count, 0));

        const int error = number_within(random, -32768, 32767);
        rows[1] = rows[0];
        sfx::vector_train(inputs.data(), sets[0], error);
        sfx::plain_train(inputs.data(), sets[1], error);
        REQUIRE(std::ranges::equal(rows[0], rows[1]));
    }
}
#endif

Size depth_of(U32 byte, const sfx::CmSetup& setup) {
    Size depth = 0;
    for (U32 low = 0, high = 255; low < high; ++depth) {
        const U32 split = setup.splits[low][high];
        REQUIRE((low < split && split <= high));
        if (byte >= split) {
            low = split;
        } else {
            high = split - 1;
        }
    }
    return depth;
}

TEST_CASE("frequent bytes do not take eight decisions, and absent ones are not lost") {
    Bytes raw = random_bytes(50000, 1, 4);
    for (Byte& byte : raw) {
        byte = "ACGT"[byte];
    }
    const auto setup = setup_with_tree_for(raw);
    for (U32 byte = 0; byte < 256; ++byte) {
        CHECK(depth_of(byte, *setup) <= (std::ranges::count(raw, byte) > 0 ? 4 : 12));
    }
}

TEST_CASE("a closing bracket is not paid for, however far back it was opened") {
    // Each pair costs the choice of its kind, and the two decisions to open and to close.
    constexpr Size pair_count = 20000;
    constexpr double needed_bits = 1.585 + 2;
    std::mt19937 random(2);
    Bytes raw;
    Bytes closers;
    while (raw.size() < 2 * pair_count) {
        if (closers.empty() || (closers.size() < 20 && random() % 2 == 0)) {
            const Size kind = random() % 3;
            raw.push_back("([{"[kind]);
            closers.push_back(")]}"[kind]);
        } else {
            raw.push_back(closers.back());
            closers.pop_back();
        }
    }
    CHECK(packed_by("cm", raw).size() * 8 < pair_count * needed_bits * 1.05);
}

TEST_CASE("a block that is large enough for the quick setups is not lost") {
    const Bytes part = prose(60000, 5);
    Bytes raw;
    while (raw.size() <= 2 * mib) {
        append(raw, part);
        raw[raw.size() - 1 - raw.size() / 64] ^= 1;
    }
    const Bytes packed = packed_by("cm", raw);
    CHECK(packed.size() < packed_by("lzr", raw).size());
    CHECK(decode(sfx::cm_decoder, packed, Bytes(raw.size())) == raw);
}

// Under a sanitizer this also shows that nothing is touched outside the decoder's memory.
TEST_CASE("no setup that a stream can spell makes the two sides disagree") {
    for (U32 seed = 0; seed < 40; ++seed) {
        const Bytes raw = patchwork(3000, seed);
        const Bytes noise = random_bytes(600, seed);
        Bytes memory(sfx::cm_memory(raw.size()));
        auto& model = *reinterpret_cast<sfx::CmModel*>(memory.data());
        sfx::RangeDecoder reader{noise.data(), noise.data() + noise.size()};
        model.setup.code_setup(reader);

        RangeEncoder coder;
        model.start(coder, raw.size());
        for (U32 done = 0; done < raw.size(); ++done) {
            model.code_byte(coder, raw.data(), done, raw[done]);
        }
        INFO("seed ", seed);
        CHECK(decode(sfx::cm_decoder, coder.finish(), Bytes(raw.size())) == raw);
    }
}

}  // namespace
}  // namespace sfxgen::test
