// The host's threads on Linux.
#pragma once

#include "host/posix/cgroups.hpp"
#include "linux/files.hpp"

namespace sfx {

inline Size core_count() {
    Size allowed[16] = {};
    system_call(Call::sched_getaffinity, 0, sizeof allowed, allowed);
    Size count = 0;
    for (Size word : allowed) {
        for (; word != 0; word &= word - 1) {
            ++count;
        }
    }
    return larger(count, 1);
}

inline Size usable_memory() {
    constexpr int total_field = 4;
    constexpr int address_space = 9;
    Size machine[16];
    system_call(Call::sysinfo, machine);
    Size limits[2] = {~Size{0}};
    system_call(Call::prlimit, 0, address_space, 0, limits);
    return smaller(smaller(limits[0], cgroup_memory_limit()), machine[total_field]);
}

// The new thread has nothing on its stack to return to, so its whole life is assembly: do the task,
// then exit. The stack is never given back, and little of it is ever touched.
inline bool start_thread(Task& task) {
    constexpr int stack_size = 1 << 19;
    constexpr int share_all = 0x50F00;  // memory, folder, files, handlers, thread group, semaphores
    Byte* stack = try_allocate(stack_size);
    if (stack == nullptr) {
        return false;
    }
#ifdef __x86_64__
    auto result = static_cast<Signed>(Call::clone);
    asm volatile(
        "syscall; test %%eax, %%eax; jnz 1f; mov 8(%3), %%rdi; call *(%3); mov %4, %%eax; syscall; "
        "1:"
        : "+a"(result)
        : "D"(share_all), "S"(stack + stack_size), "b"(&task), "i"(Call::exit)
        : "rcx", "r11", "memory");
#else
    register Signed result asm("x0") = share_all;
    register Byte* top asm("x1") = stack + stack_size;
    register Signed call asm("x8") = static_cast<Signed>(Call::clone);
    asm volatile("svc 0\n cbnz x0, 1f\n ldp x1, x0, [%3]\n blr x1\n mov x8, %4\n svc 0\n 1:"
                 : "+r"(result)
                 : "r"(top), "r"(call), "r"(&task), "i"(Call::exit)
                 : "memory");
#endif
    return result > 0;
}

inline void join_threads() {}

constexpr int futex_wait = 128;  // both are private to the process
constexpr int futex_wake = 129;

inline int pool_mutex;      // 1 while it is held, and 2 if a thread may be waiting for it
inline U32 pool_events[2];  // each counts its notifications

inline void lock_mutex() {
    for (int mark = 1; __atomic_exchange_n(&pool_mutex, mark, __ATOMIC_SEQ_CST) != 0; mark = 2) {
        system_call(Call::futex, &pool_mutex, futex_wait, 2);
    }
}

inline void unlock_mutex() {
    if (__atomic_exchange_n(&pool_mutex, 0, __ATOMIC_SEQ_CST) > 1) {
        system_call(Call::futex, &pool_mutex, futex_wake, 1);
    }
}

inline void wait_for(Event event, int timeout) {
    const Signed span[2] = {0, Signed{timeout} * 1000000};
    const U32 seen = pool_events[event];
    unlock_mutex();
    system_call(Call::futex, pool_events + event, futex_wait, seen, timeout > 0 ? span : nullptr);
    lock_mutex();
}

inline void notify(Event event) {
    ++pool_events[event];
    system_call(Call::futex, pool_events + event, futex_wake, 1);
}

constexpr int get_terminal_settings = 0x5401;

inline bool is_terminal(int file) {
    Byte settings[64];
    return system_call(Call::ioctl, file, get_terminal_settings, settings) == 0;
}

inline bool errors_go_to_terminal() {
    return is_terminal(2);
}

inline U32 milliseconds() {
    constexpr int monotonic = 1;
    Size now[2];
    system_call(Call::clock_gettime, monotonic, now);
    return static_cast<U32>(now[0] * 1000 + now[1] / 1000000);
}

}  // namespace sfx
