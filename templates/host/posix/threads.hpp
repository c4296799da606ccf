// The host's threads, on any system but Windows.
#pragma once

#include "host/posix/cgroups.hpp"
#include "host/posix/files.hpp"

namespace sfx {

inline Size core_count() {
#ifdef CPU_COUNT
    ::cpu_set_t allowed;
    if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return ::sysconf(_SC_NPROCESSORS_ONLN);
}

inline Size usable_memory() {
    struct ::rlimit address_space = {};
    ::getrlimit(RLIMIT_AS, &address_space);
    return smaller(smaller(address_space.rlim_cur, cgroup_memory_limit()),
                   static_cast<Size>(::sysconf(_SC_PHYS_PAGES)) * ::sysconf(_SC_PAGESIZE));
}

inline void* run_task(void* context) {
    const Task& task = *static_cast<Task*>(context);
    task.work(task.context);
    return nullptr;
}

inline bool start_thread(Task& task) {
    // The program must build with no flags, and before glibc 2.34 threads needed -pthread.
#if defined(__GLIBC__) && __GLIBC_MINOR__ < 34 && !defined(_REENTRANT)
    return false;
#else
#ifdef M_ARENA_MAX
    // Or else glibc reserves 64 MiB of address space for each thread.
    ::mallopt(M_ARENA_MAX, 1);
#endif
    constexpr int stack_size = 2 << 20;
    ::pthread_attr_t attributes;
    ::pthread_attr_init(&attributes);
    ::pthread_attr_setstacksize(&attributes, stack_size);
    ::pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    ::pthread_t thread;
    const bool has_started = ::pthread_create(&thread, &attributes, run_task, &task) == 0;
    ::pthread_attr_destroy(&attributes);
    return has_started;
#endif
}

inline void join_threads() {}

// Unlike the standard library's, these have no destructor that would wait for an idle thread.
inline ::pthread_mutex_t pool_mutex = PTHREAD_MUTEX_INITIALIZER;
inline ::pthread_cond_t pool_events[2] = {PTHREAD_COND_INITIALIZER, PTHREAD_COND_INITIALIZER};

inline void lock_mutex() {
    ::pthread_mutex_lock(&pool_mutex);
}

inline void unlock_mutex() {
    ::pthread_mutex_unlock(&pool_mutex);
}

inline void wait_for(Event event, int timeout) {
    constexpr int second = 1000000000;
    struct ::timespec until = {};
    ::clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += Signed{timeout} * (second / 1000);
    until.tv_sec += until.tv_nsec / second;
    until.tv_nsec %= second;
    if (timeout > 0) {
        ::pthread_cond_timedwait(pool_events + event, &pool_mutex, &until);
    } else {
        ::pthread_cond_wait(pool_events + event, &pool_mutex);
    }
}

inline void notify(Event event) {
    ::pthread_cond_signal(pool_events + event);
}

inline bool errors_go_to_terminal() {
    return ::isatty(STDERR_FILENO) != 0;
}

inline U32 milliseconds() {
    struct ::timespec now = {};
    ::clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<U32>(now.tv_sec) * 1000 + static_cast<U32>(now.tv_nsec / 1000000);
}

}  // namespace sfx
