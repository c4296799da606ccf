#include "support/machine.hpp"

#include <malloc.h>
#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <optional>
#include <thread>

namespace sfxgen {
namespace {

namespace fs = std::filesystem;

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

}  // namespace

Size available_cores() {
    cpu_set_t allowed;
    if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
    return std::max(1U, std::thread::hardware_concurrency());
}

Size available_memory(const std::string& root) {
    const auto free = number_in(root + "/proc/meminfo", "MemAvailable:");
    Size least = free ? *free * kib : unlimited;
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

Size affordable_threads(Size wanted, Size memory_of_each) {
#ifdef M_ARENA_MAX
    // glibc would reserve 64 MiB of address space for each thread's heap, and never give it back.
    if (left_by_limit(RLIMIT_AS, "/", "VmSize:") != unlimited) {
        ::mallopt(M_ARENA_MAX, 1);
    }
#endif
    constexpr Size stack_size = 8 * mib;
    // A quarter is left for what the threads share, such as caches and finished results.
    return std::clamp<Size>(available_memory() / 4 * 3 / (memory_of_each + stack_size), 1, wanted);
}

}  // namespace sfxgen
