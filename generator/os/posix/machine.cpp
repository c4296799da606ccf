#include "os/posix/machine.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "os/posix/handles.hpp"

namespace sfxgen::os {
namespace {

namespace fs = std::filesystem;

constexpr Size kib = 1024;
constexpr Size unlimited = ~Size{0};

// The number that follows the word `key`, or that opens the file if the key is empty.
std::optional<Size> number_in(const fs::path& path, const std::string& key = "") {
    std::ifstream file(path);
    for (std::string word; !key.empty() && file >> word && word != key;) {
    }
    Size number = 0;
    return file >> number ? std::optional(number) : std::nullopt;
}

// A group is held to the limits of those above it too. Its cache of files does not count as used.
Size left_in_groups(const fs::path& top, fs::path group, const char* limit_file,
                    const char* used_key) {
    Size least = unlimited;
    for (group = group.relative_path();; group = group.parent_path()) {
        if (const auto limit = number_in(top / group / limit_file)) {
            const Size used = number_in(top / group / "memory.stat", used_key).value_or(0);
            least = std::min(least, *limit - std::min(*limit, used));
        }
        if (group.empty()) {
            return least;
        }
    }
}

// What a resource limit leaves, given the line of /proc/self/status that counts against it.
Size left_by_limit(decltype(RLIMIT_AS) resource, const std::string& root, const char* used_key) {
    rlimit limit{};
    if (::getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
        return unlimited;
    }
    const Size used = number_in(root + "/proc/self/status", used_key).value_or(0) * kib;
    return limit.rlim_cur - std::min<Size>(limit.rlim_cur, used);
}

// Linux aligns a mapping to huge pages if its size is a multiple of theirs.
Size mapped_size(Size size) {
    constexpr Size huge_page = 2048 * kib;
    const Size padding = (huge_page - size % huge_page) % huge_page;
    return size + (padding < size / 4 ? padding : 1);
}

}  // namespace

Size available_memory_below(const std::string& root) {
    const auto free = number_in(root + "/proc/meminfo", "MemAvailable:");
    Size least = free ? *free * kib : sfx::usable_memory();
    const fs::path top = root + "/sys/fs/cgroup";
    std::ifstream groups(root + "/proc/self/cgroup");
    // Each line is NUMBER:CONTROLLERS:PATH, and version 2 names no controllers.
    for (std::string line; std::getline(groups, line);) {
        const std::string rest = line.substr(line.find(':') + 1);
        const std::string path = rest.substr(rest.find(':') + 1);
        least = std::min(
            least, rest.starts_with(':') ? left_in_groups(top, path, "memory.max", "anon")
                   : rest.starts_with("memory:")
                       ? left_in_groups(top / "memory", path, "memory.limit_in_bytes", "total_rss")
                       : unlimited);
    }
    return std::min({least, left_by_limit(RLIMIT_AS, root, "VmSize:"),
                     left_by_limit(RLIMIT_DATA, root, "VmData:")});
}

Size available_memory() {
    return available_memory_below("/");
}

void prepare_for_threads() {
#ifdef M_ARENA_MAX
    // glibc would reserve 64 MiB of address space for each thread's heap, and never give it back.
    if (left_by_limit(RLIMIT_AS, "/", "VmSize:") != unlimited) {
        ::mallopt(M_ARENA_MAX, 1);
    }
#endif
}

void* map_memory(Size size) {
    void* memory = ::mmap(nullptr, mapped_size(size), PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) {
        return nullptr;
    }
#ifdef MADV_HUGEPAGE
    ::madvise(memory, mapped_size(size), MADV_HUGEPAGE);
#endif
    return memory;
}

void unmap_memory(void* memory, Size size) {
    ::munmap(memory, mapped_size(size));
}

}  // namespace sfxgen::os
