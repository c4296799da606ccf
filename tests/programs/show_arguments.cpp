// For the tests of installers on Windows: prints what it was given, and leaves a read-only file.
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>

int main(int count, char** arguments) {
    for (int i = 1; i < count; ++i) {
        std::cout << '[' << arguments[i] << ']';
    }
    std::error_code error;
    std::cout << std::filesystem::current_path(error).filename().string() << ' '
              << (std::getenv("USER_PWD") != nullptr);
    std::filesystem::create_directory("left", error);
    std::ofstream("left/behind") << "x";
    std::filesystem::permissions("left/behind", std::filesystem::perms::owner_read, error);
    return 42;
}
