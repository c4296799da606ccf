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

inline bool start_thread(Task& task) {
    constexpr int committed_stack_size = 1 << 20;
    return ::CreateThread(nullptr, committed_stack_size, run_task, &task, 0, nullptr) != nullptr;
}

inline bool errors_go_to_terminal() {
    return is_console(STD_ERROR_HANDLE);
}

}  // namespace sfx
