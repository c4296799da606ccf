// The host's output, memory and signals on Linux.
#pragma once

#include "linux/errors.hpp"

namespace sfx {

inline Error print(Stream stream, const void* bytes, Size size) {
    return transfer_all(Call::write, stream + 1, bytes, size, 0);
}

[[noreturn]] inline void stop(int status) {
    system_call(Call::exit_group, status);
    __builtin_unreachable();
}

inline Byte* try_allocate(Size size) {
    constexpr int read_write = 3;
    constexpr int private_anonymous = 0x22;
    constexpr int huge_pages = 14;
    const Signed address = system_call(Call::mmap, 0, size, read_write, private_anonymous);
    if (address < 0) {
        return nullptr;
    }
    system_call(Call::madvise, address, size, huge_pages);
    return reinterpret_cast<Byte*>(address);
}

inline void release(Byte* memory, Size size) {
    system_call(Call::munmap, memory, size);
}

inline void pause_briefly() {
    const Size duration[2] = {0, 1000000};
    system_call(Call::nanosleep, duration);
}

inline Size fetch_add(Size& counter, Size amount) {
    return __atomic_fetch_add(&counter, amount, __ATOMIC_SEQ_CST);
}

inline Size user_id() {
    return system_call(Call::geteuid, 0);
}

inline Size exchange_umask(Size mask) {
    return system_call(Call::umask, mask);
}

enum Signal {
    hang_up = 1,
    interrupt = 2,
    quit = 3,
    broken_pipe = 13,
    terminate = 15,
    child_ended = 17,
    file_too_large = 25
};

inline int caught_signal;

inline void note_signal(int number) {
    __atomic_store_n(&caught_signal, number, __ATOMIC_RELAXED);
}

inline bool interrupted() {
    return __atomic_load_n(&caught_signal, __ATOMIC_RELAXED) != 0;
}

#ifdef __x86_64__
// A handler returns into this, which calls rt_sigreturn. On ARM64 the kernel supplies its own.
extern "C" void return_from_signal();
asm(".text; .globl return_from_signal; return_from_signal: push $15; pop %rax; syscall");
#endif

constexpr int ignore_signal = 1;

// Returns the handler before.
inline Signed set_handler(Signal signal, Signed handler) {
#ifdef __x86_64__
    constexpr int has_restorer = 0x4000000;
    Signed action[4] = {handler, has_restorer, as_word(return_from_signal), 0};
#else
    Signed action[4] = {handler, 0, 0, 0};
#endif
    system_call(Call::rt_sigaction, signal, action, action, sizeof(Size));
    return action[0];
}

inline void catch_signals() {
    set_handler(interrupt, as_word(note_signal));
    set_handler(terminate, as_word(note_signal));
    if (set_handler(hang_up, as_word(note_signal)) == ignore_signal) {
        set_handler(hang_up, ignore_signal);  // under nohup
    }
    // The write fails instead, and names the cause.
    set_handler(broken_pipe, ignore_signal);
    set_handler(file_too_large, ignore_signal);
}

}  // namespace sfx
