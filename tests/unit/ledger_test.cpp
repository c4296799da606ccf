#include "choice/ledger.hpp"

#include <doctest/doctest.h>

#include <string>

namespace sfxgen::test {
namespace {

constexpr Size usual_size = 20 * kib;

PackedBlock block_of(std::string_view method, Size size) {
    return {{find_method(method)}, size, {}, Bytes(size)};
}

Contest gaining(Size gain) {
    return {block_of("lzr", usual_size), block_of("cm", usual_size - gain)};
}

// The methods that come out, in order.
std::string settle(const std::vector<Contest>& contests, const PartNames& paid = {"lzr"}) {
    std::string methods;
    Ledger ledger(paid, [&](const PackedBlock& block) {
        methods += std::string(block.coding.method->name) + ' ';
    });
    for (const Contest& contest : contests) {
        ledger.add(contest);
    }
    ledger.finish();
    return methods;
}

TEST_CASE("no decoder is added for less than it costs") {
    CHECK(settle({gaining(decoder_margin / 3), gaining(decoder_margin / 3)}) == "lzr lzr ");
}

TEST_CASE("small gains that together pay for a decoder are not lost, nor put out of order") {
    const Contest noise{block_of("store", usual_size), {}};
    CHECK(settle({gaining(decoder_margin / 2), noise, gaining(decoder_margin / 2), gaining(1)}) ==
          "cm store cm cm ");
}

TEST_CASE("no decoder is paid for twice") {
    CHECK(settle({gaining(1)}, {"cm"}) == "cm ");
    CHECK(settle({{{}, block_of("cm", usual_size)}, gaining(1)}) == "cm cm ");
}

TEST_CASE("blocks do not pile up behind a gain that never pays") {
    Size released = 0;
    Ledger ledger({}, [&](const PackedBlock& /*block*/) { ++released; });
    ledger.add(gaining(1));
    for (int i = 0; i < 40; ++i) {
        ledger.add({block_of("store", mib), {}});
    }
    CHECK(released == 41);
}

}  // namespace
}  // namespace sfxgen::test
