// Runs, and keeps a file open as a virus scanner does, from making ./held until ./release appears.
#include <chrono>
#include <cstdio>
#ifdef _WIN32
#include <windows.h>
#endif

int main(int count, char** arguments) {
    if (count != 2 || std::fopen(arguments[1], "rb") == nullptr) {
        return 1;
    }
    std::fclose(std::fopen("held", "w"));
    const auto limit = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    while (std::remove("release") != 0 && std::chrono::steady_clock::now() < limit) {
#ifdef _WIN32
        Sleep(20);
#endif
    }
}
