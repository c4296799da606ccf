#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <numeric>
#include <set>
#include <stdexcept>
#include <thread>

#include "os/posix/machine.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"
#include "support/shell_words.hpp"
#include "support/text.hpp"

namespace sfxgen::test {
namespace {

TEST_CASE("no name can steer a terminal") {
    CHECK(printable("a\033[2Jb\n") == "a\\x1b[2Jb\\x0a");
    CHECK(printable("caf\xC3\xA9 \xE9") == "caf\xC3\xA9 \\xe9");
    CHECK(printable("\xC2\x9B") == "\\xc2\\x9b");
}

TEST_CASE("sizes are shown in the unit that people read") {
    CHECK(in_units(999) == "999 B");
    CHECK(in_units(1234) == "1.2 kB");
    CHECK(in_units(999'600) == "1.0 MB");
    CHECK(in_units(123'456'789'000) == "123 GB");
}

TEST_CASE("progress tells the rate and the time left, and a job counts once") {
    using std::chrono::seconds;
    Progress progress(false, "Packing", 100'000'000);
    CHECK(progress.line_after(seconds(1)) == "Packing 0%");
    {
        Progress::Job job(progress, 40'000'000, 2);
        job.progress()->add(40'000'000);
        CHECK(progress.line_after(seconds(10)) == "Packing 20%, 2.0 MB/s, 40 s left");
        job.progress()->add(90'000'000);
    }
    CHECK(progress.line_after(seconds(400)) == "Packing 40%, 100 kB/s, 10 min left");
}

TEST_CASE("overlong forms, surrogates and cut characters are not UTF-8") {
    CHECK(is_utf8("\xE6\x88\x91"));
    CHECK_FALSE(is_utf8("\xC0\xAF"));
    CHECK_FALSE(is_utf8("\xED\xA0\x80"));
    CHECK_FALSE(is_utf8("\xE6\x88"));
}

TEST_CASE("a path in a suggested command stays one word") {
    CHECK(as_argument("a.cpp") == "a.cpp");
    CHECK(as_argument("-a.cpp") == "./-a.cpp");
    CHECK(as_argument("it's $(x)") == "'it'\\''s $(x)'");
    CHECK(as_command("my app") == "'./my app'");
    CHECK(as_command("app.exe", Shell::cmd) == R"(.\app.exe)");
    CHECK(as_command("C:/out/app.exe", Shell::cmd) == R"(C:\out\app.exe)");
    CHECK(as_argument("a&b %PATH%.cpp", Shell::cmd) == R"("a&b "^%"PATH"^%".cpp")");
}

TEST_CASE("jobs are finished in order, however the threads run") {
    std::vector<Size> squares(500);
    std::vector<Size> order;
    run_in_order(
        squares.size(), {4, 0}, [&](Size job) { squares[job] = job * job; },
        [&](Size job) { order.push_back(squares[job] == job * job ? job : 0); });
    std::iota(squares.begin(), squares.end(), 0);
    CHECK(order == squares);
}

TEST_CASE("no more jobs run at once than fit into memory") {
    std::mutex mutex;
    std::set<std::thread::id> threads;
    const auto note_thread = [&](Size /*job*/) {
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        const std::lock_guard lock(mutex);
        threads.insert(std::this_thread::get_id());
    };
    const Workers greedy{8, os::available_memory() / 2};
    run_in_parallel(20, greedy, note_thread);
    run_in_order(20, greedy, note_thread, [](Size /*job*/) {});
    CHECK(threads.size() == 1);
    run_in_parallel(100, {8, kib}, note_thread);
    CHECK(threads.size() > 1);
}

TEST_CASE("a failure on one thread is not lost") {
    const auto fail_once = [](Size job) {
        if (job == 37) {
            throw std::runtime_error("job 37");
        }
    };
    CHECK_THROWS_WITH(run_in_parallel(100, {4, 0}, fail_once), "job 37");
}

TEST_CASE("the memory that is available is the least that any limit leaves") {
    std::string root = std::filesystem::temp_directory_path() / "sfxgen-XXXXXX";
    REQUIRE(::mkdtemp(root.data()) != nullptr);
    const auto put = [&](const std::string& path, const std::string& text) {
        std::filesystem::create_directories(std::filesystem::path(root + path).parent_path());
        std::ofstream(root + path) << text;
    };
    put("/proc/meminfo", "MemTotal: 9000 kB\nMemAvailable: 8000 kB\n");
    CHECK(os::available_memory_below(root) == 8000 * kib);
    put("/proc/self/cgroup", "0::/outer/inner\n");
    put("/sys/fs/cgroup/outer/inner/memory.max", "max\n");
    put("/sys/fs/cgroup/outer/memory.max", "5000000\n");
    put("/sys/fs/cgroup/outer/memory.stat", "anon 1000000\nfile 3000000\n");
    CHECK(os::available_memory_below(root) == 4'000'000);
    put("/proc/self/cgroup", "5:cpu:/job\n4:memory:/job\n");
    put("/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "3000000\n");
    CHECK(os::available_memory_below(root) == 3'000'000);
    std::filesystem::remove_all(root);
}

}  // namespace
}  // namespace sfxgen::test
