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

// Linux aligns a mapping to huge pages if its size is a multiple of theirs. Each end of any other
// takes hundreds of faults, which is worth up to a quarter more memory.
inline Size mapped_size(Size size) {
    constexpr Size huge_page = 2 << 20;
    const Size waste = (0 - size) % huge_page;
    return waste < size / 4 ? size + waste : size;
}

inline Byte* try_allocate(Size size) {
    constexpr int read_write = 3;
    constexpr int private_anonymous = 0x22;
    constexpr int huge_pages = 14;
    size = mapped_size(size);
    const Signed address = system_call(Call::mmap, 0, size, read_write, private_anonymous);
    if (address < 0) {
        return nullptr;
    }
    system_call(Call::madvise, address, size, huge_pages);
    return reinterpret_cast<Byte*>(address);
}

inline void release(Byte* memory, Size size) {
    system_call(Call::munmap, memory, mapped_size(size));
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
    broken_pipe = 13,
    alarm = 14,
    terminate = 15,
    child_ended = 17,
    file_too_large = 25,
    last_signal = 64
};

// In sets, signal 1 is the lowest bit. These end a process, and are no fault of its own: HUP, INT,
// QUIT, USR1, USR2, ALRM, TERM, XCPU, VTALRM, PROF, IO, PWR and the real-time ones.
constexpr Size ending_signals = 0xFFFFFFFE36806A07;
constexpr Size stopping_signals = 0x380000;  // TSTP, TTIN and TTOU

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
inline Signed set_handler(int signal, Signed handler) {
#ifdef __x86_64__
    constexpr int has_restorer = 0x4000000;
    Signed action[4] = {handler, has_restorer, as_word(return_from_signal), 0};
#else
    Signed action[4] = {handler, 0, 0, 0};
#endif
    system_call(Call::rt_sigaction, signal, action, action, sizeof(Size));
    return action[0];
}

// One that is ignored, as under nohup, stays so. But a shell ignores INT for every background job.
inline void handle_ending_signals(Signed handler) {
    for (int signal = 1; signal <= last_signal; ++signal) {
        if ((ending_signals >> (signal - 1) & 1) != 0 &&
            set_handler(signal, handler) == ignore_signal && signal != interrupt &&
            signal != terminate) {
            set_handler(signal, ignore_signal);
        }
    }
}

inline void catch_signals() {
    handle_ending_signals(as_word(note_signal));
    // The write fails instead, and names the cause.
    set_handler(broken_pipe, ignore_signal);
    set_handler(file_too_large, ignore_signal);
}

}  // namespace sfx
