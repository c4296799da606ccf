// For header_test.sh, which makes the header. Prints the tree, and checks what holds for any input.
#ifdef _WIN32
#include <windows.h>
#else
#include <thread>
#endif
#include <cstdint>

#include "assets.hpp"
#include "require.hpp"

#ifndef ALIGNMENT
#define ALIGNMENT 16
#endif

namespace {

std::uint32_t sum_of_all() {
    std::uint32_t sum = 0;
    for (const assets::File& file : assets::files()) {
        const std::string_view bytes = *assets::get(file.name);
        require(bytes.size() == file.size, "the size is as listed");
        require(reinterpret_cast<std::uintptr_t>(bytes.data()) % ALIGNMENT == 0, "it is aligned");
        require(*(bytes.data() + bytes.size()) == 0, "a zero follows");
        for (const char byte : bytes) {
            sum = sum * 31 + static_cast<unsigned char>(byte);
        }
    }
    return sum;
}

// Made before anything of the header's is used, so it is destroyed after.
const struct Outlasting {
    ~Outlasting() { sum_of_all(); }
} outlasting;

const bool was_there_before_main = assets::get(assets::files().front().name).has_value();

void race_for_the_blocks() {
    std::uint32_t other_sum = 0;
#ifdef _WIN32
    const auto run = [](void* sum) -> DWORD {
        *static_cast<std::uint32_t*>(sum) = sum_of_all();
        return 0;
    };
    HANDLE thread = CreateThread(nullptr, 0, run, &other_sum, 0, nullptr);
    const std::uint32_t sum = sum_of_all();
    WaitForSingleObject(thread, INFINITE);
#else
    std::thread thread([&] { other_sum = sum_of_all(); });
    const std::uint32_t sum = sum_of_all();
    thread.join();
#endif
    require(sum == other_sum, "both threads see the same");
}

void walk(const std::string& folder) {
    require(assets::is_folder(folder) && assets::is_folder(folder + '/'), "it is a folder");
    require(!assets::is_file(folder) && !assets::get(folder), "a folder is no file");
    for (const assets::FolderItem& item : assets::list_folder(folder)) {
        const std::string path = (folder.empty() ? "" : folder + '/') + std::string(item.name);
        require(item.path == path, "the path is the folder's and the name");
        if (item.is_folder) {
            std::printf("%s/\n", path.c_str());
            walk(path);
        } else {
            std::printf("%s %lu\n", path.c_str(), static_cast<unsigned long>(item.size));
            require(assets::is_file(path) && !assets::is_folder(path), "it is a file");
            require(assets::list_folder(path).empty(), "a file holds no items");
        }
    }
}

}  // namespace

int main(int count, char** arguments) {
    require(was_there_before_main, "static initialisers are served");
    race_for_the_blocks();
    require(!assets::is_folder("no/such") && !assets::is_file("no/such"), "it is not there");
    if (count == 1) {
        walk("");
    }
    for (int at = 1; at < count; ++at) {
        const std::string_view bytes = *assets::get(arguments[at]);
        std::fwrite(bytes.data(), 1, bytes.size(), stdout);
    }
}
