// The host's output, memory and signals, in standard C++.
#pragma once

#include "host/standard_headers.hpp"

#include "host/host.hpp"

namespace sfx {

inline Cause errno_unless(bool succeeded) {
    return succeeded ? nullptr : std::strerror(errno);
}

inline Cause print(Stream stream, const void* bytes, Size size) {
    auto* file = stream == standard_output ? stdout : stderr;
#ifdef _WIN32
    ::_setmode(1, 0x8000);  // _O_BINARY
#endif
    return errno_unless(std::fwrite(bytes, 1, size, file) == size && std::fflush(file) == 0);
}

inline Byte* try_allocate(Size size) {
    return static_cast<Byte*>(std::calloc(size, 1));
}

inline void release(Byte* memory, Size /*size*/) {
    std::free(memory);
}

// Nothing is left to flush, and other threads may still be using static objects.
[[noreturn]] inline void stop(int status) {
    std::_Exit(status);
}

#if SFX_THREADS
inline std::atomic<int> caught_signal;
#else
inline volatile std::sig_atomic_t caught_signal;
#endif

inline void note_signal(int number) {
    caught_signal = number;
}

inline void catch_signals() {
    std::signal(SIGINT, note_signal);
    std::signal(SIGTERM, note_signal);
#ifdef __unix__
    if (std::signal(SIGHUP, note_signal) == SIG_IGN) {
        std::signal(SIGHUP, SIG_IGN);  // under nohup
    }
    // The write fails instead, and names the cause.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

inline bool interrupted() {
    return caught_signal != 0;
}

}  // namespace sfx
