// Linux system calls. Only calls that both processors have are used.
#pragma once

#include "basics.hpp"

namespace sfx {

constexpr int by_processor([[maybe_unused]] int x86_64, [[maybe_unused]] int aarch64) {
#ifdef __x86_64__
    return x86_64;
#else
    return aarch64;
#endif
}

enum class Call {
    chdir = by_processor(80, 49),
    clock_gettime = by_processor(228, 113),
    clone = by_processor(56, 220),
    close = by_processor(3, 57),
    execve = by_processor(59, 221),
    exit = by_processor(60, 93),
    exit_group = by_processor(231, 94),
    fchmodat = by_processor(268, 53),
    fchownat = by_processor(260, 54),
    fcntl = by_processor(72, 25),
    flock = by_processor(73, 32),
    fstat = by_processor(5, 80),
    fsync = by_processor(74, 82),
    futex = by_processor(202, 98),
    getcwd = by_processor(79, 17),
    getdents = by_processor(217, 61),
    getpid = by_processor(39, 172),
    geteuid = by_processor(107, 175),
    ioctl = by_processor(16, 29),
    kill = by_processor(62, 129),
    lgetxattr = by_processor(192, 9),
    linkat = by_processor(265, 37),
    llistxattr = by_processor(195, 12),
    lremovexattr = by_processor(198, 15),
    lseek = by_processor(8, 62),
    lsetxattr = by_processor(189, 6),
    madvise = by_processor(28, 233),
    mkdirat = by_processor(258, 34),
    mmap = by_processor(9, 222),
    mprotect = by_processor(10, 226),
    munmap = by_processor(11, 215),
    nanosleep = by_processor(35, 101),
    newfstatat = by_processor(262, 79),
    openat = by_processor(257, 56),
    pread = by_processor(17, 67),
    prlimit = by_processor(302, 261),
    pwrite = by_processor(18, 68),
    read = by_processor(0, 63),
    readlinkat = by_processor(267, 78),
    renameat = by_processor(264, 38),
    renameat2 = by_processor(316, 276),
    rt_sigaction = by_processor(13, 134),
    rt_sigprocmask = by_processor(14, 135),
    rt_sigtimedwait = by_processor(128, 137),
    sched_getaffinity = by_processor(204, 123),
    statfs = by_processor(137, 43),
    symlinkat = by_processor(266, 36),
    syncfs = by_processor(306, 267),
    sysinfo = by_processor(99, 179),
    umask = by_processor(95, 166),
    unlinkat = by_processor(263, 35),
    utimensat = by_processor(280, 88),
    wait4 = by_processor(61, 260),
    write = by_processor(1, 64),
};

constexpr int current_folder = -100;  // AT_FDCWD

// Returns the kernel's result: from -4095 to -1 for an error. A sixth argument is always 0, which
// is what mmap needs.
[[gnu::noinline]] inline Signed raw_call(Signed first, Signed second, Signed third, Signed fourth,
                                         Signed fifth, Call call) {
#ifdef __x86_64__
    auto result = static_cast<Signed>(call);
    asm volatile("mov %4, %%r10; mov %5, %%r8; xor %%r9d, %%r9d; syscall"
                 : "+a"(result)
                 : "D"(first), "S"(second), "d"(third), "r"(fourth), "r"(fifth)
                 : "rcx", "r8", "r9", "r10", "r11", "memory");
    return result;
#else
    register Signed x0 asm("x0") = first;
    register Signed x1 asm("x1") = second;
    register Signed x2 asm("x2") = third;
    register Signed x3 asm("x3") = fourth;
    register Signed x4 asm("x4") = fifth;
    register Signed x5 asm("x5") = 0;
    register Signed x8 asm("x8") = static_cast<Signed>(call);
    asm volatile("svc 0"
                 : "+r"(x0)
                 : "r"(x1), "r"(x2), "r"(x3), "r"(x4), "r"(x5), "r"(x8)
                 : "memory");
    return x0;
#endif
}

// Few calls take a fifth argument, and the others need not set one.
[[gnu::noinline]] inline Signed short_call(Signed first, Signed second, Signed third, Signed fourth,
                                           Call call) {
    constexpr int no_file = -1;  // for mmap
    return raw_call(first, second, third, fourth, no_file, call);
}

template <typename Pointee>
Signed as_word(Pointee* pointer) {
    return reinterpret_cast<Signed>(pointer);
}

constexpr Signed as_word(Size number) {
    return static_cast<Signed>(number);
}

template <typename First, typename Second = int, typename Third = int, typename Fourth = int>
[[gnu::always_inline]] inline Signed system_call(Call call, First first, Second second = 0,
                                                 Third third = 0, Fourth fourth = 0) {
    return short_call(as_word(first), as_word(second), as_word(third), as_word(fourth), call);
}

}  // namespace sfx
