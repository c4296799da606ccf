// For header_test.sh, which makes the headers.
#include <iostream>
#include <thread>

#include "assets.hpp"
#include "other.hpp"

const char* numbers_seen_by_second_unit();

int main() {
    std::vector<const char*> seen(4);
    std::vector<std::thread> threads;
    threads.reserve(seen.size());
    for (const char*& start : seen) {
        threads.emplace_back([&start] { start = numbers_seen_by_second_unit(); });
    }
    const std::string_view numbers = assets::get("assets/numbers").value();
    for (std::thread& thread : threads) {
        thread.join();
    }
    for (const assets::File& file : assets::files()) {
        std::cout << file.name << ' ' << file.size << '\n';
    }
    std::cout << *my::other::get("numbers") << *assets::get("assets/9lives.css") << numbers;
    const bool is_right = seen == std::vector(4, numbers.data()) && !assets::get("assets/empty") &&
                          !assets::get("numbers") && assets::get("assets/index.1.css") == "";
    return is_right ? 0 : 1;
}
