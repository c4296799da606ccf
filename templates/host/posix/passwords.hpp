// The host's part of reading a password, on any system but Windows.
#pragma once

#include "host/passwords.hpp"
#include "host/posix/programs.hpp"

namespace sfx {

inline Error open_password_file(String path, PasswordInput& input) {
    input.handle = ::open(path, O_RDONLY);
    return error_of(input.handle);
}

// One that this process has opened for itself is closed on exec.
inline bool open_password_descriptor(Size number, PasswordInput& input) {
    const int descriptor = static_cast<int>(number);
    input.handle = ::fcntl(descriptor, F_GETFD) == 0 ? ::dup(descriptor) : -1;
    return input.handle >= 0;
}

// For the handler of signals.
inline const PasswordInput* prompting_input;
inline volatile std::sig_atomic_t was_echo_restored;

inline Error set_echo(const PasswordInput& input, bool is_on, int when) {
    struct ::termios settings = {};
    static_assert(sizeof settings <= sizeof input.terminal_mode,
                  "no room for a terminal's settings");
    std::memcpy(&settings, input.terminal_mode, sizeof settings);
    if (!is_on) {
        settings.c_lflag &= ~static_cast<::tcflag_t>(ECHO | ISIG);
        settings.c_lflag |= ECHONL;
        settings.c_cc[VEOL] = control_c;
    }
    return error_of(::tcsetattr(static_cast<int>(input.handle), when, &settings));
}

// Lets the signal take its course, with the terminal as it was. What has been typed is dropped, or
// the shell would show it. A job in the background may not have changed the terminal yet.
inline void leave_prompt(int number) {
    const int error = errno;
    struct ::termios settings = {};
    if (::tcgetattr(static_cast<int>(prompting_input->handle), &settings) == 0 &&
        settings.c_cc[VEOL] == control_c) {
        set_echo(*prompting_input, true, TCSAFLUSH);
    }
    was_echo_restored = 1;
    std::signal(number, SIG_DFL);
    std::raise(number);
    errno = error;
}

// Of the signals that would end the process, and of SIGTSTP.
inline void guard_prompt(bool is_on) {
    struct ::sigaction action = {};
    action.sa_handler = is_on ? leave_prompt : SIG_DFL;
    (::sigfillset)(&action.sa_mask);  // with SIGTTOU, which would stop the handler
    for (int number = 1; number <= last_signal; ++number) {
        struct ::sigaction earlier = {};
        if (number != SIGCHLD && number != SIGCONT && number != SIGTTIN && number != SIGTTOU &&
            number != SIGURG && number != SIGWINCH && ::sigaction(number, nullptr, &earlier) == 0 &&
            earlier.sa_handler == (is_on ? SIG_DFL : leave_prompt)) {
            ::sigaction(number, &action, nullptr);
        }
    }
}

inline Error hide_typing(const PasswordInput& input) {
    was_echo_restored = 0;
    prompting_input = &input;
    guard_prompt(true);
    return set_echo(input, false, TCSANOW);
}

inline void close_password_input(PasswordInput& input, bool is_terminal) {
    if (is_terminal) {
        set_echo(input, true, TCSANOW);
        guard_prompt(false);
    }
    ::close(static_cast<int>(input.handle));
}

inline Error open_terminal(String prompt, PasswordInput& input) {
    const int terminal = ::open("/dev/tty", O_RDWR);
    struct ::termios settings = {};
    input.handle = terminal;
    if (terminal < 0 || ::tcgetattr(terminal, &settings) != 0) {
        return errno;
    }
    std::memcpy(input.terminal_mode, &settings, sizeof settings);
    Error error = hide_typing(input);
    error = error != 0 ? error : error_of(::write(terminal, prompt, std::strlen(prompt)));
    if (error != 0) {
        close_password_input(input, true);
    }
    return error;
}

inline int read_password_byte(PasswordInput& input, bool is_terminal) {
    Byte byte = 0;
    Signed count = 0;
    do {
        // The process has been stopped, and goes on.
        if (is_terminal && was_echo_restored != 0) {
            hide_typing(input);
        }
        count = ::read(static_cast<int>(input.handle), &byte, 1);
    } while (count < 0 && is_terminal && was_echo_restored != 0);
    return count == 1 ? byte : -1;
}

inline void forget_variable(String name) {
    ::unsetenv(name);
}

}  // namespace sfx
