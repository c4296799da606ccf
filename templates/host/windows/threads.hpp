// The host's threads on Windows. They are the system's own, since some builds of MinGW have none.
#pragma once

#include "host/windows/process.hpp"

namespace sfx {

inline Size core_count() {
    ::SYSTEM_INFO machine;
    ::GetSystemInfo(&machine);
    return machine.dwNumberOfProcessors;
}

// A job object may limit each of its processes, or all together.
inline Size usable_memory() {
    ::MEMORYSTATUSEX memory = {};
    memory.dwLength = sizeof memory;
    ::GlobalMemoryStatusEx(&memory);
    ::JOBOBJECT_EXTENDED_LIMIT_INFORMATION job = {};
    ::QueryInformationJobObject(nullptr, ::JobObjectExtendedLimitInformation, &job, sizeof job,
                                nullptr);
    const U32 flags = job.BasicLimitInformation.LimitFlags;
    const Size total = memory.ullTotalPhys;
    return smaller(
        smaller(total, (flags & JOB_OBJECT_LIMIT_JOB_MEMORY) != 0 ? job.JobMemoryLimit : total),
        (flags & JOB_OBJECT_LIMIT_PROCESS_MEMORY) != 0 ? job.ProcessMemoryLimit : total);
}

inline ::DWORD WINAPI run_task(void* context) {
    const Task& task = *static_cast<Task*>(context);
    task.work(task.context);
    return 0;
}

constexpr int most_threads = 64;  // as in a group of processors

inline ::HANDLE thread_handles[most_threads];
inline Size thread_handle_count;

inline bool start_thread(Task& task) {
    constexpr int committed_stack_size = 1 << 20;
    ::HANDLE thread =
        thread_handle_count < most_threads
            ? ::CreateThread(nullptr, committed_stack_size, run_task, &task, 0, nullptr)
            : nullptr;
    if (thread != nullptr) {
        thread_handles[thread_handle_count++] = thread;
    }
    return thread != nullptr;
}

// Under Wine, a process that exits while a thread is ending may hang and be killed. A thread with
// an abandoned job does not end, so the waits have a limit.
inline void join_threads() {
    for (::DWORD limit = 200; thread_handle_count > 0;) {
        ::HANDLE thread = thread_handles[--thread_handle_count];
        limit = ::WaitForSingleObject(thread, limit) == 0 ? limit : 0;
        ::CloseHandle(thread);
    }
}

inline ::SRWLOCK pool_mutex;
inline ::CONDITION_VARIABLE pool_events[2];

inline void lock_mutex() {
    ::AcquireSRWLockExclusive(&pool_mutex);
}

inline void unlock_mutex() {
    ::ReleaseSRWLockExclusive(&pool_mutex);
}

inline void wait_for(Event event, int timeout) {
    ::SleepConditionVariableSRW(pool_events + event, &pool_mutex, timeout > 0 ? timeout : INFINITE,
                                0);
}

inline void notify(Event event) {
    ::WakeConditionVariable(pool_events + event);
}

inline bool errors_go_to_terminal() {
    return is_console(STD_ERROR_HANDLE);
}

inline U32 milliseconds() {
    return ::GetTickCount();
}

}  // namespace sfx
