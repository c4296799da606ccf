// The host's threads on Windows. They are the system's own, since some builds of MinGW have none.
#pragma once

#include "host/windows/process.hpp"

namespace sfx {

inline Size core_count() {
    ::SYSTEM_INFO machine;
    ::GetSystemInfo(&machine);
    return machine.dwNumberOfProcessors;
}

inline Size usable_memory() {
    ::MEMORYSTATUSEX memory = {};
    memory.dwLength = sizeof memory;
    ::GlobalMemoryStatusEx(&memory);
    return memory.ullTotalPhys;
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

// Under Wine, a process that exits while a thread is ending may hang and be killed. After a fault
// some are still decoding, so the wait has a limit.
inline void let_threads_end(Size count) {
    for (::DWORD patience = 200; count > 0; --count) {
        ::HANDLE thread = thread_handles[--thread_handle_count];
        patience = ::WaitForSingleObject(thread, patience) == 0 ? patience : 0;
        ::CloseHandle(thread);
    }
}

inline bool errors_go_to_terminal() {
    return is_console(STD_ERROR_HANDLE);
}

inline U32 milliseconds() {
    return ::GetTickCount();
}

}  // namespace sfx
