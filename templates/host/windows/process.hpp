// The host's errors, output, memory and signals on Windows.
#pragma once

#include "host/windows/wide_text.hpp"

namespace sfx {

// Of a call that returns zero when it fails.
inline Error error_of(int result) {
    return result != 0 ? 0 : static_cast<Error>(::GetLastError());
}

inline Cause describe(Error error) {
    constexpr int one_line_from_system = 0x12FF;
    constexpr int capacity = 512;
    if (error == 0) {
        return nullptr;
    }
    wchar_t words[capacity];
    U32 size = ::FormatMessageW(one_line_from_system, nullptr, error, 0, words, capacity, nullptr);
    // They end as a sentence does, but more may follow.
    while (size > 0 && (words[size - 1] <= ' ' || words[size - 1] == '.')) {
        words[--size] = 0;
    }
    const String text = size > 0 ? to_utf8(words) : nullptr;
    return text != nullptr ? text : "The system has failed";
}

inline bool is_missing(Error error) {
    return error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND;
}

inline bool is_taken(Error error) {
    return error == ERROR_FILE_EXISTS || error == ERROR_ALREADY_EXISTS;
}

inline bool is_too_long(Error error) {
    return error == ERROR_FILENAME_EXCED_RANGE || error == ERROR_INVALID_NAME;
}

inline bool is_denied(Error error) {
    return error == ERROR_ACCESS_DENIED;
}

inline bool is_unsupported(Error error) {
    return error == ERROR_NOT_SUPPORTED || error == ERROR_INVALID_FUNCTION ||
           error == ERROR_INVALID_PARAMETER;
}

inline bool is_cross_device(Error /*error*/) {
    return false;
}

inline bool is_closed_pipe(Error error) {
    return error == ERROR_BROKEN_PIPE || error == ERROR_NO_DATA;
}

inline bool is_in_use(Error error) {
    return error == ERROR_ACCESS_DENIED || error == ERROR_SHARING_VIOLATION ||
           error == ERROR_LOCK_VIOLATION;
}

inline bool is_console(::DWORD stream) {
    ::DWORD mode = 0;
    return ::GetConsoleMode(::GetStdHandle(stream), &mode) != 0;
}

inline Error print(Stream stream, const void* bytes, Size size) {
    const ::DWORD id = stream == standard_output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE;
    ::DWORD done = 0;
    if (size == 0) {
        return 0;
    }
    if (size < wide_capacity && is_console(id)) {
        const WideText text = widen(static_cast<String>(bytes), static_cast<int>(size));
        return error_of(
            ::WriteConsoleW(::GetStdHandle(id), text.characters, text.size, &done, nullptr));
    }
    return error_of(::WriteFile(::GetStdHandle(id), bytes, static_cast<U32>(size), &done, nullptr));
}

[[noreturn]] inline void stop(int status) {
    ::ExitProcess(status);
}

inline Byte* try_allocate(Size size) {
    return size != static_cast<::SIZE_T>(size)
               ? nullptr
               : static_cast<Byte*>(
                     ::VirtualAlloc(nullptr, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE));
}

inline void release(Byte* memory, Size /*size*/) {
    ::VirtualFree(memory, 0, MEM_RELEASE);
}

inline Size fetch_add(Size& counter, Size amount) {
    return ::InterlockedExchangeAdd64(reinterpret_cast<Signed*>(&counter),
                                      static_cast<Signed>(amount));
}

inline Size caught_signals;

// It has a thread of its own. When the console closes, the process ends as soon as this returns, so
// it never does, and the first thread has time to clean up.
inline int WINAPI note_event(::DWORD /*event*/) {
    fetch_add(caught_signals, 1);
    ::Sleep(INFINITE);
    return 1;
}

inline void catch_signals() {
    ::SetConsoleCtrlHandler(note_event, 1);
}

inline bool interrupted() {
    return fetch_add(caught_signals, 0) != 0;
}

inline void pause_briefly() {
    ::Sleep(1);
}

// Every file counts as this user's.
inline Size user_id() {
    return 0;
}

inline Size exchange_umask(Size /*mask*/) {
    return 0;
}

// The C library's are in the system's code page, which cannot hold every name.
inline char** utf8_arguments(char** /*narrow*/) {
    int count = 0;
    auto* wide = ::CommandLineToArgvW(::GetCommandLineW(), &count);
    auto* arguments = allocate_array<char*>(count + 1);
    for (int i = 0; i < count; ++i) {
        if (arguments == nullptr || (arguments[i] = to_utf8(wide[i])) == nullptr) {
            print(standard_error, "out of memory\n", 14);
            stop(1);
        }
    }
    return arguments;
}

}  // namespace sfx
