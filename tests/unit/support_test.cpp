#include <doctest/doctest.h>

#include <numeric>
#include <stdexcept>

#include "support/parallel.hpp"
#include "support/text.hpp"

namespace sfxgen::test {
namespace {

TEST_CASE("no name can steer a terminal") {
    CHECK(printable("a\033[2Jb\n") == "a\\x1b[2Jb\\x0a");
    CHECK(printable("caf\xC3\xA9 \xE9") == "caf\xC3\xA9 \\xe9");
    CHECK(printable("\xC2\x9B") == "\\xc2\\x9b");
}

TEST_CASE("overlong forms, surrogates and cut characters are not UTF-8") {
    CHECK(is_utf8("\xE6\x88\x91"));
    CHECK_FALSE(is_utf8("\xC0\xAF"));
    CHECK_FALSE(is_utf8("\xED\xA0\x80"));
    CHECK_FALSE(is_utf8("\xE6\x88"));
}

TEST_CASE("a path in a suggested command stays one word") {
    CHECK(shell_path("a.cpp") == "a.cpp");
    CHECK(shell_path("-a.cpp") == "./-a.cpp");
    CHECK(shell_path("it's $(x)") == "'it'\\''s $(x)'");
}

TEST_CASE("jobs are finished in order, however the threads run") {
    std::vector<Size> squares(500);
    std::vector<Size> order;
    run_in_order(
        squares.size(), 4, [&](Size job) { squares[job] = job * job; },
        [&](Size job) { order.push_back(squares[job] == job * job ? job : 0); });
    std::iota(squares.begin(), squares.end(), 0);
    CHECK(order == squares);
}

TEST_CASE("a failure on one thread is not lost") {
    const auto fail_once = [](Size job) {
        if (job == 37) {
            throw std::runtime_error("job 37");
        }
    };
    CHECK_THROWS_WITH(run_in_parallel(100, 4, fail_once), "job 37");
}

}  // namespace
}  // namespace sfxgen::test
