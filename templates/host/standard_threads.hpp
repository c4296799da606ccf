// The host's threads, in standard C++.
#pragma once

#include "host/standard_headers.hpp"

#include "host/host.hpp"

namespace sfx {

// The program must build with no flags. Before glibc 2.34 threads needed -pthread, and some builds
// of MinGW have none.
#if (defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)) || \
    (defined(__GLIBC__) && __GLIBC_MINOR__ < 34 && !defined(_REENTRANT))
inline Size core_count() {
    return 1;
}

inline bool start_thread(void (* /*work*/)()) {
    return false;
}

inline void pause_briefly() {}
#else
inline Size core_count() {
    return std::thread::hardware_concurrency();
}

inline bool start_thread(void (*work)()) {
    try {
        std::thread(work).detach();
        return true;
    } catch (...) {
        return false;
    }
}

inline void pause_briefly() {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
}
#endif

inline Size fetch_add(Size& counter, Size amount) {
    static std::atomic<bool> locked;
    while (locked.exchange(true)) {
    }
    const Size before = counter;
    counter += amount;
    locked = false;
    return before;
}

inline bool errors_go_to_terminal() {
#ifdef _WIN32
    return ::_isatty(2) != 0;
#elif defined(__unix__)
    return ::isatty(STDERR_FILENO) != 0;
#else
    return false;
#endif
}

}  // namespace sfx
