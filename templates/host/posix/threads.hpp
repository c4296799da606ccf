// The host's threads, on any system but Windows.
#pragma once

#include "host/posix/process.hpp"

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

inline bool errors_go_to_terminal() {
    return ::isatty(STDERR_FILENO) != 0;
}

}  // namespace sfx
