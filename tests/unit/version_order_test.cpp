#include "programs/application/version_order.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdio>
#include <random>

#include "support/file.hpp"

namespace sfxgen::test {
namespace {

std::string random_version(std::mt19937& random) {
    constexpr std::string_view characters = "000119....--~+_abrZ";
    std::string version = "1";
    for (Size size = random() % 8; size > 0; --size) {
        version += characters[random() % characters.size()];
    }
    return version.substr(version.size() > 1 && version[1] != '.' ? random() % 2 : 0);
}

TEST_CASE("versions rise as their numbers do") {
    const char* const rising[] = {"0",   "0.9",  "1",        "1.0~rc1",
                                  "1.0", "1.0a", "1.0-beta", "1.0.1",
                                  "1.9", "1.10", "2",        "18446744073709551616"};
    for (Size first = 0; first < std::size(rising); ++first) {
        for (Size second = 0; second < std::size(rising); ++second) {
            CAPTURE(rising[first]);
            CAPTURE(rising[second]);
            CHECK((sfx::compare_versions(rising[first], rising[second]) < 0) == (first < second));
        }
    }
    CHECK(sfx::compare_versions("1.01", "1.1") == 0);
}

TEST_CASE("sort -V agrees") {
    std::mt19937 random;
    std::vector<std::string> versions(5000);
    std::ranges::generate(versions, [&] { return random_version(random); });
    std::ranges::sort(versions);  // as sort breaks ties
    std::ranges::stable_sort(versions, [](const auto& first, const auto& second) {
        return sfx::compare_versions(first.c_str(), second.c_str()) < 0;
    });
    std::FILE* sort = ::popen("LC_ALL=C sort -V -c", "w");
    for (const std::string& version : versions) {
        std::fprintf(sort, "%s\n", version.c_str());
    }
    CHECK(::pclose(sort) == 0);
}

}  // namespace
}  // namespace sfxgen::test
