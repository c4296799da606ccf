// The host's part of reading a password, on any system but Windows.
#pragma once

#include "host/passwords.hpp"
#include "host/posix/programs.hpp"

namespace sfx {

inline Error open_password_file(String path, PasswordInput& input) {
    input.handle = ::open(path, O_RDONLY);
    return error_of(input.handle);
}

inline Error open_terminal(String prompt, PasswordInput& input) {
    const int terminal = ::open("/dev/tty", O_RDWR);
    struct ::termios settings = {};
    static_assert(sizeof settings <= sizeof input.terminal_mode,
                  "no room for a terminal's settings");
    input.handle = terminal;
    if (terminal < 0 || ::tcgetattr(terminal, &settings) != 0) {
        return errno;
    }
    std::memcpy(input.terminal_mode, &settings, sizeof settings);
    settings.c_lflag &= ~static_cast<::tcflag_t>(ECHO | ISIG);
    settings.c_lflag |= ECHONL;
    settings.c_cc[VEOL] = control_c;
    const Error error = error_of(::tcsetattr(terminal, TCSANOW, &settings));
    return error != 0 ? error : error_of(::write(terminal, prompt, std::strlen(prompt)));
}

inline int read_password_byte(PasswordInput& input, bool /*is_terminal*/) {
    Byte byte = 0;
    return ::read(static_cast<int>(input.handle), &byte, 1) == 1 ? byte : -1;
}

inline void close_password_input(PasswordInput& input, bool is_terminal) {
    if (is_terminal) {
        struct ::termios settings = {};
        std::memcpy(&settings, input.terminal_mode, sizeof settings);
        ::tcsetattr(static_cast<int>(input.handle), TCSANOW, &settings);
    }
    ::close(static_cast<int>(input.handle));
}

inline void forget_variable(String name) {
    ::unsetenv(name);
}

}  // namespace sfx
