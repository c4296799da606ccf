#include <doctest/doctest.h>

#include "delta/delta.hpp"
#include "delta/matcher.hpp"
#include "unit/sample_data.hpp"

namespace sfxgen::test {
namespace {

// A base and a content of one file each.
class Pair {
public:
    Pair(const Bytes& base, const Bytes& content)
        : bytes_(base),
          base_(entry_of(base)),
          content_(entry_of(content)),
          pages_(Content(base.empty() ? Files{} : Files{&base_}), Content(Files{&content_})) {
        append(bytes_, content);
    }

    // Requires all that the format does of them.
    Copies copies(const Mode& mode = default_mode) const {
        Copies copies = find_copies(pages_, {.mode = &mode, .threads = 3});
        std::vector<bool> is_target(bytes_.size());
        Size end = base_.size;
        bool is_sound = true;
        for (const Copy& copy : copies) {
            is_sound = is_sound && copy.target >= end && copy.size > 0 &&
                       copy.source + copy.size <= copy.target;
            end = copy.end();
            REQUIRE(end <= bytes_.size());
            for (Size i = 0; i < copy.size; ++i) {
                is_target[copy.target + i] = true;
                is_sound =
                    is_sound && !is_target[copy.source + i] &&
                    (copy.is_approximate || bytes_[copy.source + i] == bytes_[copy.target + i]);
            }
        }
        REQUIRE(is_sound);
        return copies;
    }

private:
    using Files = std::vector<const Entry*>;

    static Entry entry_of(const Bytes& bytes) {
        File file = File::temporary("", "test");
        file.write(bytes);
        Entry entry;
        entry.size = bytes.size();
        entry.spooled = std::make_shared<const File>(std::move(file));
        return entry;
    }

    Bytes bytes_;
    Entry base_;
    Entry content_;
    Pages pages_;
};

Size covered(const Copies& copies) {
    Size size = 0;
    for (const Copy& copy : copies) {
        size += copy.size;
    }
    return size;
}

TEST_CASE("no copy is wrong, overlaps another, or comes from one") {
    for (U32 seed = 0; seed < 12; ++seed) {
        const Bytes all = patchwork(1'200'000, seed);
        const auto cut = all.begin() + (seed % 2 == 0 ? 0 : 100'000 * seed);
        INFO("seed ", seed);
        const Pair pair({all.begin(), cut}, {cut, all.end()});
        CHECK_FALSE(pair.copies(seed % 3 == 0 ? fast_mode : default_mode).empty());
    }
}

TEST_CASE("noise has no copies, and its repeat is one") {
    Bytes bytes = random_bytes(600'000, 1);
    CHECK(Pair({}, bytes).copies().empty());
    append(bytes, random_bytes(300'000, 1));
    const Copies copies = Pair({}, bytes).copies();
    REQUIRE(copies.size() == 1);
    CHECK(std::tuple(copies[0].source, copies[0].size, copies[0].is_approximate) ==
          std::tuple(0, 300'000, false));
}

TEST_CASE("a later build is a few approximate copies of the earlier") {
    const Bytes later = program(1, 100);
    const Copies copies = Pair(program(1, 0), later).copies();
    CHECK(copies.size() < 60);
    CHECK(covered(copies) > later.size() * 99 / 100);
}

TEST_CASE("a long copy from the base goes on where anchors have too many places to tell") {
    Bytes base = random_bytes(4 * Pages::page_size, 1);
    for (U32 seed = 0; seed < 100; ++seed) {
        append(base, random_bytes(20'000 + seed % 7, 2));
    }
    Bytes later = random_bytes(8, 3);
    append(later, base);
    const Copies copies = Pair(base, later).copies();
    REQUIRE(copies.size() == 1);
    CHECK(std::pair(copies[0].source, copies[0].size) == std::pair(Size{0}, Size{base.size()}));
}

TEST_CASE("no more copies are kept than an extractor can hold, and those are the longest") {
    Copies copies;
    for (Size number = 0; number < most_copies + 1000; ++number) {
        copies.push_back({100 + number * 100, 0, number % 2 == 0 ? 50U : 60U, false});
    }
    keep_longest(copies);
    CHECK(copies.size() == most_copies);
    CHECK(std::ranges::count(copies, 60, &Copy::size) == (most_copies + 1000) / 2);
}

TEST_CASE("a window does not decode an earlier block again for a few bytes") {
    Copies copies = {{50 * mib, 0, 1000, false},
                     {150 * mib, 0, 1000, false},
                     {160 * mib, 30 * mib, 2 * mib, false}};
    drop_costly_sources(copies, 0, 100 * mib);
    REQUIRE(copies.size() == 2);
    CHECK(std::pair(copies[0].target, copies[1].target) == std::pair(50 * mib, 160 * mib));
}

}  // namespace
}  // namespace sfxgen::test
