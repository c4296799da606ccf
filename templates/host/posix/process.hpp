// The host's errors, output, memory and signals, on any system but Windows.
#pragma once

#include "host/system_headers.hpp"

#include "host/host.hpp"

namespace sfx {

// Of a call that returns a negative number when it fails.
inline Error error_of(Signed result) {
    return result < 0 ? errno : 0;
}

inline Cause describe(Error error) {
    return error != 0 ? std::strerror(error) : nullptr;
}

inline bool is_missing(Error error) {
    return error == ENOENT || error == ENOTDIR;
}

inline bool is_taken(Error error) {
    return error == EEXIST;
}

inline bool is_too_long(Error error) {
    return error == ENAMETOOLONG;
}

inline bool is_denied(Error error) {
    return error == EACCES;
}

inline bool is_unsupported(Error error) {
    const Error errors[] = {EPERM, EINVAL, EMLINK, ENOSYS, ENOTSUP, EOPNOTSUPP};
    for (const Error known : errors) {
        if (error == known) {
            return true;
        }
    }
    return false;
}

inline bool is_cross_device(Error error) {
    return error == EXDEV;
}

inline bool is_closed_pipe(Error error) {
    return error == EPIPE;
}

inline bool is_in_use(Error /*error*/) {
    return false;
}

// Calls `transfer` with the count so far, until all is done.
template <typename Transfer>
Error transfer_all(Size size, Transfer transfer) {
    for (Size done = 0; done < size;) {
        const Signed count = transfer(done);
        if (count <= 0) {
            return count < 0 ? errno : EIO;
        }
        done += count;
    }
    return 0;
}

inline Error print(Stream stream, const void* bytes, Size size) {
    return transfer_all(size, [&](Size done) {
        return ::write(stream + 1, static_cast<String>(bytes) + done, size - done);
    });
}

inline Byte* try_allocate(Size size) {
    return size == static_cast<std::size_t>(size) ? static_cast<Byte*>(std::calloc(size, 1))
                                                  : nullptr;
}

inline void release(Byte* memory, Size /*size*/) {
    std::free(memory);
}

// Nothing is left to flush, and other threads may still be using static objects.
[[noreturn]] inline void stop(int status) {
    std::_Exit(status);
}

inline std::atomic<int> caught_signal;

inline void note_signal(int number) {
    caught_signal = number;
}

inline void catch_signals() {
    std::signal(SIGINT, note_signal);
    std::signal(SIGTERM, note_signal);
    const int numbers[] = {SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2, SIGALRM};
    for (const int number : numbers) {
        if (std::signal(number, note_signal) == SIG_IGN) {
            std::signal(number, SIG_IGN);  // as under nohup
        }
    }
    // The write fails instead, and names the cause.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

inline bool interrupted() {
    return caught_signal != 0;
}

inline void pause_briefly() {
    ::usleep(1000);
}

inline Size fetch_add(Size& counter, Size amount) {
    static std::atomic<bool> locked;
    while (std::atomic_exchange(&locked, true)) {
    }
    const Size before = counter;
    counter += amount;
    locked = false;
    return before;
}

inline Size user_id() {
    return ::geteuid();
}

inline Size exchange_umask(Size mask) {
    return ::umask(mask);
}

inline char** utf8_arguments(char** arguments) {
    return arguments;
}

}  // namespace sfx
