// Finds the processes that use a version in a launcher's cache, though they hold no lock on it.
//
// A daemon may close its descriptors, leave its parent, overwrite its environment and become
// another user. Its resource limits survive all that, and anyone may read them in /proc. So a
// launcher sets the soft RLIMIT_LOCKS, which Linux has ignored since 2.4.25, to a huge number that
// stands for the version. A process that was started in another way is found by the paths that it
// shows in /proc.
#pragma once

#include "archive/sha256.hpp"
#include "linux/files.hpp"
#include "programs/launcher/system.hpp"

namespace sfx {

// Always of 19 digits.
inline Size limit_for(String version) {
    Sha256 sha;
    sha.absorb(reinterpret_cast<const Byte*>(version), text_size(version));
    Byte digest[digest_size];
    sha.conclude(digest);
    return (Size{load_four(digest)} << 32 | load_four(digest + 4)) >> 2 | Size{1} << 62;
}

// It fails under a lower hard limit, which leaves the other signs.
inline void label_process(String version) {
    constexpr int file_locks = 10;
    Size limits[2] = {};
    system_call(Call::prlimit, 0, file_locks, 0, limits);
    limits[0] = limit_for(version);
    system_call(Call::prlimit, 0, file_locks, limits, 0);
}

inline bool file_contains(String path, String text) {
    constexpr int chunk_size = 1 << 14;
    char bytes[text_capacity + chunk_size];
    const Signed file = open_path(path, 0);
    const Size overlap = text_size(text) - 1;
    bool is_found = false;
    Size kept = 0;
    for (Signed count = 0;
         !is_found && (count = system_call(Call::read, file, bytes + kept, chunk_size)) > 0;) {
        const Size size = kept + count;
        for (Size at = 0; at + overlap < size && !is_found; ++at) {
            is_found = after_prefix(bytes + at, text) != nullptr;
        }
        kept = smaller(size, overlap);
        for (Size at = 0; at < kept; ++at) {
            bytes[at] = bytes[size - kept + at];
        }
    }
    system_call(Call::close, file);
    return is_found;
}

struct ProcessSearch {
    Text limit;
    Text files;  // the version's folder of them
    bool reads_paths;
    bool is_found;
};

inline Text process_file(String process, String name) {
    Text path = format("/proc/%/", process);
    path.append(name);
    return path;
}

inline bool shows_path(String process, String folder) {
    char working_folder[max_path_size + 1] = {};
    call_on(Call::readlinkat, process_file(process, "cwd").bytes, working_folder, max_path_size);
    return after_prefix(working_folder, folder) != nullptr ||
           file_contains(process_file(process, "cmdline").bytes, folder) ||
           file_contains(process_file(process, "environ").bytes, folder) ||
           file_contains(process_file(process, "maps").bytes, folder);
}

// Where no init reaps them, as in many containers, these stay for ever. A process whose first
// thread alone has ended has the same state.
inline bool is_zombie(String process) {
    const Text status = process_file(process, "status");
    return file_contains(status.bytes, "\nState:\tZ") &&
           file_contains(status.bytes, "\nThreads:\t1\n");
}

inline void search_process(void* context, String process) {
    ProcessSearch& search = *static_cast<ProcessSearch*>(context);
    if (!search.is_found && *process - '0' + 0U < 10) {
        search.is_found =
            (file_contains(process_file(process, "limits").bytes, search.limit.bytes) &&
             !is_zombie(process)) ||
            (search.reads_paths && shows_path(process, search.files.bytes));
    }
}

inline bool is_version_running(const Text& version) {
    // A pass can miss a process that forks and exits meanwhile, and a daemon does that twice.
    constexpr int passes = 3;
    ProcessSearch search{format("#", "", limit_for(version.bytes)), version, true,
                         change_stamp("/proc/self/limits") == 0};
    search.files.append("/files");
    for (int pass = 0; pass < passes && !search.is_found; ++pass) {
        const Error error = list_folder("/proc", search_process, &search);
        search.is_found |= error != 0;
        search.reads_paths = false;
    }
    return search.is_found;
}

}  // namespace sfx
