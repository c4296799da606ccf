// The jobs of an extraction run in seeded random orders, while calls fail and signals come. Every
// order must give the same files or none, and none may deadlock.
#include <doctest/doctest.h>
#include <zlib.h>

#include <algorithm>

#include "memory/scenario.hpp"

namespace sfxgen::test {
namespace {

constexpr Size megabyte = 1 << 20;

std::string words(unsigned seed, Size size) {
    std::mt19937 random(seed);
    std::string text;
    while (text.size() < size) {
        text += std::to_string(random() % 5000) + (random() % 8 == 0 ? "\n" : " ");
    }
    return text;
}

std::string noise(unsigned seed, Size size) {
    std::string bytes(size, 0);
    std::ranges::generate(bytes, std::mt19937(seed));
    return bytes;
}

std::string edited(std::string bytes) {
    for (Size at = 0; at < bytes.size(); at += 997) {
        ++bytes[at];
    }
    return bytes;
}

std::string deflated(const std::string& plain) {
    std::string stream(compressBound(plain.size()), 0);
    uLongf size = stream.size();
    compress(reinterpret_cast<Bytef*>(stream.data()), &size,
             reinterpret_cast<const Bytef*>(plain.data()), plain.size());
    return stream.substr(0, size);
}

// Enough of them for several jobs in each pass over the plan.
Tree with_small_files(Tree app, unsigned seed) {
    for (unsigned number = 0; number < 270; ++number) {
        app.children["folder" + std::to_string(number % 9)].children[std::to_string(number)] =
            file_of(words(seed + number, 20));
    }
    return app;
}

Scenario extraction_of(const Tree& app, const std::string& flags) {
    Scenario scenario;
    scenario.after = folder_of({{"app", app}});
    scenario.container = pack(app, std::nullopt, "-q app -o out " + flags);
    return scenario;
}

// Each seed has its own count of cores, and every other one has so little memory that jobs wait.
Disk disk_for(const Scenario& scenario, unsigned seed) {
    Disk disk(lay_out(scenario.before), {});
    disk.core_count = 2 + seed % 3;
    disk.usable_memory = seed % 2 == 0 ? ~Size{0} : 64 * megabyte;
    disk.thread_order.seed(seed);
    return disk;
}

int run(const Scenario& scenario, Disk& disk, Mishap mishap, Size call) {
    disk.plan(mishap, call);
    const int status = run_on(disk, scenario.container, scenario.arguments);
    REQUIRE(status != deadlock_status);
    return status;
}

void require_tree(const Disk& disk, const Tree& expected) {
    INFO(disk.errors);
    REQUIRE(difference(expected, read_tree(disk.nodes)) == "");
}

void check_orders(const Scenario& scenario) {
    std::set<std::vector<Size>> orders;
    for (unsigned seed = 0; seed < seed_count(6); ++seed) {
        CAPTURE(seed);
        Disk undisturbed = disk_for(scenario, seed);
        REQUIRE(run(scenario, undisturbed, Mishap::none, 0) == 0);
        require_tree(undisturbed, scenario.after.value_or(Tree{}));
        REQUIRE(undisturbed.started_threads >= 2);
        orders.insert(undisturbed.changing_calls());

        std::mt19937 random(seed);
        for (const Mishap mishap : {Mishap::one_error, Mishap::one_error, Mishap::signal,
                                    Mishap::errors_from_then_on, Mishap::stop}) {
            const Size call = random() % undisturbed.calls();
            CAPTURE(mishap);
            CAPTURE(call);
            Disk disk = disk_for(scenario, seed);
            int status = run(scenario, disk, mishap, call);
            if (mishap == Mishap::errors_from_then_on || mishap == Mishap::stop) {
                status = run(scenario, disk, Mishap::none, 0);
                REQUIRE(status == 0);
            }
            REQUIRE(std::ranges::count(disk.errors, '\n') == status);
            require_tree(disk, status == 0 ? scenario.after.value_or(Tree{}) : scenario.before);
        }
    }
    CHECK(orders.size() > 1);
}

TEST_CASE("blocks and small files are written in any order") {
    const Tree app = with_small_files(folder_of({{"large", file_of(noise(1, 5 * megabyte))}}), 0);
    check_orders(extraction_of(app, "-m store"));
}

TEST_CASE("a delta's copies are made in any order") {
    const std::string first = noise(1, 2 * megabyte);
    const Scenario scenario = extraction_of(folder_of({{"first", file_of(first)},
                                                       {"second", file_of(edited(first))},
                                                       {"words", file_of(words(2, megabyte))}}),
                                            "-m lzh");
    REQUIRE(scenario.container.size() < 3 * megabyte);
    check_orders(scenario);
}

TEST_CASE("recompressed streams are encoded in any order") {
    const std::string text = words(1, megabyte / 8);
    Tree app;
    for (const char* name : {"a", "b", "c"}) {
        app.children[name] = file_of(deflated(name + text));
        app.children[name + std::string(".bin")] = file_of(noise(*name, megabyte));
    }
    const Scenario scenario = extraction_of(app, "-m lzh");
    REQUIRE(scenario.container.size() < 3 * megabyte + 2 * deflated(text).size());
    check_orders(scenario);
}

TEST_CASE("an update in place hashes, writes and syncs in any order") {
    const std::string program = noise(1, 3 * megabyte);
    const Tree older = with_small_files(folder_of({{"program", file_of(program)}}), 0);
    const Tree newer = with_small_files(folder_of({{"program", file_of(edited(program))}}), 1000);
    Scenario scenario;
    scenario.before = folder_of({{"app", older}});
    scenario.after = folder_of({{"app", newer}});
    scenario.container = pack(newer, older);
    scenario.arguments = {"--base", "app", "--force"};
    check_orders(scenario);
}

TEST_CASE("standard output gets the bytes in order, whichever job ends first") {
    const std::string bytes = noise(1, 9 * megabyte);
    Scenario scenario = extraction_of(folder_of({{"large", file_of(bytes)}}), "-m store");
    scenario.arguments = {"--stdout", "app/large"};
    for (unsigned seed = 0; seed < seed_count(10); ++seed) {
        CAPTURE(seed);
        Disk disk = disk_for(scenario, seed);
        const int status = run(scenario, disk, Mishap::one_error, 10 + 3 * Size{seed});
        REQUIRE((status == 0 ? disk.output == bytes : bytes.starts_with(disk.output)));
    }
}

}  // namespace
}  // namespace sfxgen::test
