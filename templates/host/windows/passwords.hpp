// The host's part of reading a password on Windows.
#pragma once

#include "host/passwords.hpp"
#include "host/windows/programs.hpp"

namespace sfx {

inline ::HANDLE handle_of(const PasswordInput& input) {
    return reinterpret_cast<::HANDLE>(static_cast<::INT_PTR>(input.handle));
}

inline Error open_password_input(WideString path, U32 access, PasswordInput& input) {
    ::HANDLE file = ::CreateFileW(path, access, share_all, nullptr, OPEN_EXISTING, 0, nullptr);
    input.handle = reinterpret_cast<::INT_PTR>(file);
    return file == INVALID_HANDLE_VALUE ? error_of(0) : 0;
}

inline Error open_password_file(String path, PasswordInput& input) {
    return open_password_input(wide_path(path).get(), GENERIC_READ, input);
}

inline bool open_password_descriptor(Size /*number*/, PasswordInput& /*input*/) {
    return false;
}

inline const PasswordInput* prompting_input;

// Ctrl-Break ends the process whatever the console's mode.
inline int WINAPI leave_prompt(::DWORD /*event*/) {
    ::SetConsoleMode(handle_of(*prompting_input),
                     static_cast<U32>(*prompting_input->terminal_mode));
    return 0;
}

// Keys come one by one, with no editing; so Ctrl-C comes as one of them.
inline Error open_terminal(String prompt, PasswordInput& input) {
    ::DWORD mode = 0;
    Error error =
        open_password_input(widen("CONIN$").characters, GENERIC_READ | GENERIC_WRITE, input);
    error = error != 0 ? error : error_of(::GetConsoleMode(handle_of(input), &mode));
    error = error != 0 ? error : error_of(::SetConsoleMode(handle_of(input), 0));
    *input.terminal_mode = mode;
    if (error == 0) {
        prompting_input = &input;
        ::SetConsoleCtrlHandler(leave_prompt, 1);
        print(standard_error, prompt, text_size(prompt));
    }
    return error;
}

// The line that is being typed, as UTF-16 behind its mark. There is only ever one.
inline wchar_t typed_line[1100];
inline Size typed_size;
inline Size typed_bytes_given;

inline void read_typed_line(::HANDLE console) {
    wchar_t key = 0xFEFF;
    ::DWORD count = 1;
    for (;;) {
        if (key == '\b' && typed_size > 1) {
            typed_size -=
                typed_line[typed_size - 1] >> 10 == 0xDC00 >> 10 && typed_size > 2 ? 2 : 1;
        } else if (key != '\b' && typed_size < sizeof typed_line / sizeof *typed_line) {
            typed_line[typed_size++] = key;
        }
        if (key == '\r' || key == '\n' || key == control_c ||
            ::ReadConsoleW(console, &key, 1, &count, nullptr) == 0 || count == 0) {
            return;
        }
    }
}

inline int read_password_byte(PasswordInput& input, bool is_terminal) {
    if (!is_terminal) {
        Byte byte = 0;
        ::DWORD done = 0;
        ::ReadFile(handle_of(input), &byte, 1, &done, nullptr);
        return done == 1 ? byte : -1;
    }
    if (typed_size == 0) {
        read_typed_line(handle_of(input));
    }
    const Size at = typed_bytes_given++;
    return at / 2 < typed_size ? typed_line[at / 2] >> at % 2 * 8 & 255 : -1;
}

inline void close_password_input(PasswordInput& input, bool is_terminal) {
    if (is_terminal) {
        typed_size = typed_bytes_given = 0;
        ::SetConsoleMode(handle_of(input), static_cast<U32>(*input.terminal_mode));
        ::SetConsoleCtrlHandler(leave_prompt, 0);
        print(standard_error, "\n", 1);
    }
    ::CloseHandle(handle_of(input));
}

inline void forget_variable(String name) {
    ::SetEnvironmentVariableW(widen(name).characters, nullptr);
}

}  // namespace sfx
