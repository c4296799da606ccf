// The host's threads, on any system but Windows.
#pragma once

#include "host/posix/files.hpp"

namespace sfx {

// The program must build with no flags, and before glibc 2.34 threads needed -pthread.
#if defined(__GLIBC__) && __GLIBC_MINOR__ < 34 && !defined(_REENTRANT)
inline Size core_count() {
    return 1;
}

inline bool start_thread(Task& /*task*/) {
    return false;
}
#else
inline Size core_count() {
    return std::thread::hardware_concurrency();
}

inline bool start_thread(Task& task) {
    try {
        std::thread(task.work, task.context).detach();
        return true;
    } catch (...) {
        return false;
    }
}
#endif

// In a container, the root of the control groups is the container's own.
inline Size usable_memory() {
    const Size limit = static_cast<Size>(::sysconf(_SC_PHYS_PAGES)) * ::sysconf(_SC_PAGESIZE);
    char text[24] = {};
    read_file("/sys/fs/cgroup/memory.max", 0, reinterpret_cast<Byte*>(text), sizeof text - 1);
    return smaller(std::strtoull(text, nullptr, 10) - 1, limit);
}

inline void let_threads_end(Size /*count*/) {}

inline bool errors_go_to_terminal() {
    return ::isatty(STDERR_FILENO) != 0;
}

inline U32 milliseconds() {
    struct ::timespec now = {};
    ::clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<U32>(now.tv_sec) * 1000 + static_cast<U32>(now.tv_nsec / 1000000);
}

}  // namespace sfx
