#include "codecs/filters/filters.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>

#include "choice/candidates.hpp"
#include "codecs/filters/layout.hpp"
#include "codecs/filters/program_parts.hpp"
#include "decoders/methods/long_repeats.hpp"
#include "unit/decode.hpp"
#include "unit/sample_data.hpp"

namespace sfxgen::test {
namespace {

const Filter& filter_named(std::string_view name) {
    return *std::ranges::find(all_filters(), name,
                              [](const Filter& filter) { return filter.module.name; });
}

// Bytes that are mostly the opcodes and the extreme operands that the filters look for.
Bytes provoking_bytes(Size size, U32 seed) {
    const Bytes favourites = {0xE8, 0xE8, 0,    0,    0,    0xFF, 0xFF, 0x8B,
                              5,    0x94, 0x97, 0x90, 0xF0, 1,    0xFE};
    Bytes bytes = random_bytes(size, seed);
    for (Byte& byte : bytes) {
        byte = byte < 220 ? favourites[byte % favourites.size()] : byte;
    }
    return bytes;
}

// Calls to a few functions, from all over.
Bytes calls(bool is_arm) {
    std::mt19937 random(1);
    Bytes code(80000);
    for (Size at = 0; at < code.size(); at += 8) {
        const Size target = random() % 16 * 5000;
        set_field(code, at, 8,
                  is_arm ? 0xD503201F94000000 | ((target - at) / 4 & 0x3FFFFFF)
                         : 0x909090'00000000E8 | (target - at - 5) << 32 >> 24);
    }
    return code;
}

// Loads, page addresses and calls, in code whose first page begins `phase` bytes before it.
Bytes arm64_program(Size phase) {
    std::mt19937 random(7);
    Bytes code(80000);
    for (Size at = 0; at < code.size(); at += 16) {
        const Size pages = 40 - (at + phase) / 4096;
        set_field(code, at, 4, 0x90000000 | pages % 4 << 29 | pages / 4 << 5);
        set_field(code, at + 4, 4, 0xF9400000 | random() % 4 << 10);
        set_field(code, at + 8, 4, 0xAA0003E1);
        set_field(code, at + 12, 4, 0x94000000 | ((random() % 16 * 5000 - at) / 4 & 0x3FFFFFF));
    }
    return code;
}

// Smooth shapes under a little grain.
Bytes picture(Size width, Size channels, Size sample_size) {
    std::mt19937 random(2);
    Bytes bytes(width * 200 * channels * sample_size);
    const Bytes ridges = random_bytes(width, 3, 40);
    for (Size at = 0; at < bytes.size() / sample_size; ++at) {
        const Size x = at / channels % width;
        const Size y = at / channels / width;
        const Size value = x * y / 400 + y / 2 + ridges[x] / 4 + at % channels * 50;
        set_field(bytes, at * sample_size, sample_size,
                  value * (sample_size == 2 ? 40 : 1) + random() % 3);
    }
    return bytes;
}

bool comes_back(const Filter& filter, const Bytes& raw, Size parameter, const sfx::Gap* gaps) {
    const Bytes filtered = filter.apply(raw, parameter, gaps);
    return decode(*filter.module.decoder, filtered,
                  filter.moves_bytes() ? Bytes(raw.size()) : filtered, parameter, gaps) == raw;
}

// Records of 24 bytes, each with an address a little above the last.
Bytes relocations() {
    std::mt19937 random(3);
    Bytes bytes(24 * Size{3000});
    for (Size at = 0, address = 0x500000; at < bytes.size(); at += 24) {
        set_field(bytes, at, 8, address += 8 + random() % 8 / 7 * 16);
        bytes[at + 8] = 8;
    }
    return bytes;
}

// The records of .eh_frame for functions that follow each other.
Bytes frames() {
    std::mt19937 random(4);
    Bytes bytes;
    for (Size function = 0 - Size{900'000}; bytes.size() < 60'000;) {
        const Size at = bytes.size();
        const Size size = 1 + random() % 200;
        bytes.resize(at + 20 + random() % 3 * 4);
        set_field(bytes, at, 4, bytes.size() - at - 4);
        set_field(bytes, at + 4, 4, at + 28);
        set_field(bytes, at + 8, 4, function - (at + 8));
        set_field(bytes, at + 12, 4, size);
        function += round_up(size, 16);
    }
    return bytes;
}

void check_that_it_pays(std::string_view name, const Bytes& raw) {
    const Filter& filter = filter_named(name);
    const auto parameter = filter.detect(raw);
    REQUIRE(parameter);
    CHECK(comes_back(filter, raw, *parameter, nullptr));
    const auto packed_size = [](const Bytes& bytes) {
        return find_method("lzh")->encode(bytes, {}).bytes.size();
    };
    CHECK(packed_size(filter.apply(raw, *parameter, nullptr)) < packed_size(raw) * 4 / 5);
}

TEST_CASE("no filter loses bytes that only look like its data") {
    const std::map<std::string_view, std::vector<Size>> parameters = {
        {"x86", {0, 1}},
        {"arm64", {0, 1, 2, 3}},
        {"split", {0}},
        {"samples", {3 * 32, 50 * 32 + 2, 20 * 32 + 8 + 3, 33 * 32 + 16 + 1, 17 * 32 + 8 + 7}}};
    for (U32 seed = 0; seed < 60; ++seed) {
        const Bytes raw = provoking_bytes(1 + seed * seed * 9, seed);
        const std::array<sfx::Gap, 3> gaps = {{{seed, 1001}, {seed * 9, 70'002}, {~0U, 0}}};
        for (const Filter& filter : all_filters()) {
            for (const Size parameter : parameters.at(filter.module.name)) {
                INFO(std::string(filter.module.name), ' ', parameter, ", seed ", seed);
                CHECK(comes_back(filter, raw, parameter, seed % 2 == 0 ? nullptr : gaps.data()));
            }
        }
    }
}

TEST_CASE("each filter knows its data, and pays on it") {
    check_that_it_pays("x86", calls(false));
    check_that_it_pays("split", program(1, 0));
    check_that_it_pays("split", arm64_program(0));
    check_that_it_pays("split", relocations());
    check_that_it_pays("split", frames());
    check_that_it_pays("arm64", calls(true));
    check_that_it_pays("samples", picture(301, 3, 1));
    check_that_it_pays("samples", picture(256, 1, 2));
}

TEST_CASE("code is found between text, and any bytes amid it come back") {
    Bytes raw = prose(50'000, 1);
    const Bytes code = program(2, 0);
    append(raw, code);
    append(raw, prose(50'000, 2));
    const std::vector<CodeRange> found = find_x86_code(raw);
    REQUIRE(found.size() == 1);
    CHECK(found[0].kind == sfx::x86_64_code);
    CHECK(found[0].start / 200 == 50'000 / 200);
    CHECK(found[0].end + 100 - (50'000 + code.size()) < 200);

    std::mt19937 random(5);
    for (Size at = 0; at < raw.size(); at += 1 + random() % 8) {
        raw[at] = static_cast<Byte>(random());
    }
    CHECK_FALSE(find_x86_code(raw).empty());
    CHECK(comes_back(filter_named("split"), raw, 0, nullptr));
}

TEST_CASE("ARM64 code is found at any offset, with the start of its pages") {
    for (const Size offset : {50'000, 50'001, 50'003}) {
        Bytes raw = prose(offset, 1);
        append(raw, arm64_program(1600));
        const std::vector<CodeRange> found = find_arm64_code(raw, 0, raw.size());
        REQUIRE(found.size() == 1);
        CHECK(found[0].start % 4 == offset % 4);
        CHECK(found[0].end - found[0].start > 79'000);
        // A page address comes every 16 bytes, so no closer can it be told.
        const Size phase = find_page_phase(raw, found[0], {nullptr, 0});
        CHECK((offset + phase - 1600 + 16) % 4096 <= 32);
        const std::array<sfx::Gap, 2> gaps = {{{60'000, 1001}, {~0U, 0}}};
        CHECK(comes_back(filter_named("split"), raw, 0, gaps.data()));
    }
}

TEST_CASE("no filter is tried on noise") {
    for (const Filter& filter : all_filters()) {
        CHECK_FALSE(filter.detect(random_bytes(300000, 5)));
    }
}

TEST_CASE("rows and samples are found without a header") {
    const Layout colour = find_layout(picture(301, 3, 1));
    CHECK(std::tuple(colour.step, colour.stride, colour.wide) == std::tuple(3U, 903U, 0U));
    const Layout deep = find_layout(picture(256, 1, 2));
    CHECK(std::tuple(deep.step, deep.stride, deep.wide) == std::tuple(2U, 512U, 1U));
}

TEST_CASE("noise that repeats, or that has text in it, does not pass for noise") {
    Bytes bytes = random_bytes(mib, 6);
    CHECK(is_noise(bytes));
    Bytes twice = bytes;
    append(twice, ByteView(bytes).subspan(777, 100000));
    CHECK_FALSE(is_noise(twice));
    std::ranges::copy(prose(30000, 1), bytes.begin() + 500000);
    CHECK_FALSE(is_noise(bytes));
}

TEST_CASE("a long repeat has to lie within its block") {
    const auto restored = [](Byte size, Byte source) {
        const Bytes text = {'a', 'b', 0, size, source};
        Bytes raw(6);
        return sfx::restore_repeats(text.data(), text.data() + text.size(), 0, raw.data(),
                                    raw.size())
                   ? std::string(as_text(raw))
                   : "refused";
    };
    CHECK(restored(4, 0) == "ababab");
    CHECK(restored(5, 0) == "refused");
    CHECK(restored(4, 2) == "refused");
    CHECK(restored(4, 3) == "refused");
}

}  // namespace
}  // namespace sfxgen::test
