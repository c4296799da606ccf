// Lists the files that are built into it, and prints one.
#include <iostream>

#include "assets.hpp"

int main() {
    for (const assets::File& file : assets::files()) {
        std::cout << file.name << ": " << file.size << " bytes\n";
    }
    std::cout << assets::get("assets/greeting.txt").value_or("no greeting\n");
}
