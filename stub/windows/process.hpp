// The host's output, memory, signals and threads on Windows.
#pragma once

#include "windows/wide_text.hpp"

namespace sfx {

constexpr int standard_input_id = -10;
constexpr int standard_output_id = -11;
constexpr int standard_error_id = -12;

inline bool is_console(Handle handle) {
    U32 mode = 0;
    return GetConsoleMode(handle, &mode) != 0;
}

inline Cause print(Stream stream, const void* bytes, Size size) {
    const Handle output =
        GetStdHandle(stream == standard_output ? standard_output_id : standard_error_id);
    U32 done = 0;
    if (size < wide_capacity && is_console(output)) {
        const WideText text(static_cast<String>(bytes), static_cast<int>(size));
        return last_error_unless(
            WriteConsoleW(output, text.characters, text.size, &done, nullptr) != 0);
    }
    return last_error_unless(WriteFile(output, bytes, size, &done, nullptr) != 0 && done == size);
}

[[noreturn]] inline void stop(int status) {
    ExitProcess(status);
    __builtin_unreachable();
}

inline Byte* try_allocate(Size size) {
    constexpr U32 reserve_and_commit = 0x3000;
    constexpr U32 read_write = 4;
    return VirtualAlloc(nullptr, size, reserve_and_commit, read_write);
}

inline void release(Byte* memory, Size /*size*/) {
    constexpr U32 release_all = 0x8000;
    VirtualFree(memory, 0, release_all);
}

inline Size fetch_add(Size& counter, Size amount) {
    return __atomic_fetch_add(&counter, amount, __ATOMIC_SEQ_CST);
}

inline Size caught_signals;

inline void catch_signals() {
    // The handler has a thread of its own. When the console closes, the process ends as soon as the
    // handler returns, so it never does, and the first thread has time to clean up.
    SetConsoleCtrlHandler(
        [](U32 /*event*/) {
            fetch_add(caught_signals, 1);
            Sleep(~U32{0});
            return 1;
        },
        1);
}

inline bool interrupted() {
    return fetch_add(caught_signals, 0) != 0;
}

inline Size core_count() {
    return GetActiveProcessorCount(0);
}

inline bool start_thread(void (*work)()) {
    constexpr int committed_stack_size = 1 << 20;
    const auto entry = [](void* function) {
        reinterpret_cast<void (*)()>(function)();
        return U32{0};
    };
    return CreateThread(nullptr, committed_stack_size, entry, reinterpret_cast<void*>(work), 0,
                        nullptr) != 0;
}

inline void pause_briefly() {
    Sleep(1);
}

inline bool errors_go_to_terminal() {
    return is_console(GetStdHandle(standard_error_id));
}

}  // namespace sfx
