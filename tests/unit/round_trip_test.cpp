// Properties that every method has.
#include <doctest/doctest.h>

#include <algorithm>

#include "codecs/methods.hpp"
#include "unit/decode.hpp"
#include "unit/sample_data.hpp"

namespace sfxgen::test {
namespace {

bool comes_back(const Method& method, const Bytes& raw, const Tuning& tuning = {}) {
    return decode(*method.module.decoder, method.encode(raw, tuning).bytes, Bytes(raw.size())) ==
           raw;
}

std::span<const Method> coding_methods() {
    return all_methods().subspan(1);
}

TEST_CASE("no method loses a hard case") {
    for (const auto& item : hard_cases()) {
        for (const Method& method : coding_methods()) {
            INFO(std::string(method.name), ": ", item.first);
            CHECK(comes_back(method, item.second));
        }
    }
}

TEST_CASE("no method loses seeded data of any size, with any search") {
    const std::array searches = {quick_search, shallow_search, usual_search, deep_search,
                                 usual_search};
    for (U32 seed = 0; seed < 120; ++seed) {
        const Size size = 1 + std::mt19937(seed)() % (Size{2} << seed % 16);
        const Bytes raw =
            seed % 2 == 0 ? patchwork(size, seed) : random_bytes(size, seed, 2 + seed);
        for (const Method& method : coding_methods()) {
            INFO(std::string(method.name), ", seed ", seed);
            CHECK(comes_back(method, raw, {searches.at(seed % searches.size())}));
        }
    }
}

TEST_CASE("lzq carries a run of literals over several sections") {
    for (const Size run : {65'534, 65'535, 65'536, 200'000}) {
        Bytes raw = random_bytes(run, 1, 256);
        append(raw, Bytes(raw.begin(), raw.begin() + 5000));
        INFO("run ", run);
        CHECK(comes_back(*find_method("lzq"), raw));
        CHECK(find_method("lzq")->encode(raw, {}).bytes.size() < run + 2000);
    }
}

TEST_CASE("lzw empties a full table when the data changes") {
    const Method& lzw = *std::ranges::find(all_methods(), "lzw", &Method::name);
    Bytes raw = random_bytes(500'000, 1, 8);
    const Bytes text = prose(1'000'000, 1);
    const Size apart = lzw.encode(raw, {}).bytes.size() + lzw.encode(text, {}).bytes.size();
    append(raw, text);
    CHECK(lzw.encode(raw, {}).bytes.size() < apart * 3 / 2);
    CHECK(comes_back(lzw, raw));
}

TEST_CASE("no method trips on the sizes around a power of two") {
    for (const Size power : {16, 256, 4096, 16384, 65536}) {
        for (Size size = power - 1; size <= power + 1; ++size) {
            for (const Method& method : coding_methods()) {
                INFO(std::string(method.name), ", size ", size);
                CHECK(comes_back(method, prose(size, 1)));
            }
        }
    }
}

TEST_CASE("a stream cut in half never passes for the whole") {
    const Bytes raw = prose(5000, 7);
    for (const Method& method : coding_methods()) {
        const Bytes packed = method.encode(raw, {}).bytes;
        INFO(std::string(method.name));
        CHECK(decode(*method.module.decoder, ByteView(packed).first(packed.size() / 2),
                     Bytes(raw.size())) != raw);
    }
}

}  // namespace
}  // namespace sfxgen::test
