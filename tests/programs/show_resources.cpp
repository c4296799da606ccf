// For cmake_test.sh. Prints each resource's name and first line.
#include "assets.hpp"

int main() {
    for (const assets::File& file : assets::files()) {
        const std::string_view bytes = *assets::get(file.name);
        const std::string line(bytes.substr(0, bytes.find_first_of("\n\2")));
        std::printf("%s=%s\n", std::string(file.name).c_str(), line.c_str());
    }
}
