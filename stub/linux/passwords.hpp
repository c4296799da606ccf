// The host's part of reading a password on Linux.
#pragma once

#include "host/passwords.hpp"
#include "linux/programs.hpp"

namespace sfx {

constexpr int set_terminal_settings = 0x5402;
constexpr int flush_and_set_terminal_settings = 0x5404;

struct TerminalSettings {
    U32 other_flags[3], local_flags;
    Byte discipline, characters[19];
};

constexpr int second_line_end = 11;  // among the characters

inline Error open_password_file(String path, PasswordInput& input) {
    input.handle = open_path(path, 0);
    return error_of(input.handle);
}

// One that this process has opened for itself is closed on exec.
inline bool open_password_descriptor(Size number, PasswordInput& input) {
    constexpr int duplicate = 0;
    constexpr int get_flags = 1;
    input.handle = system_call(Call::fcntl, number, get_flags) == 0
                       ? system_call(Call::fcntl, number, duplicate)
                       : -1;
    return input.handle >= 0;
}

// For the handler of signals.
inline const PasswordInput* prompting_input;
inline volatile bool was_echo_restored;

// Lets the signal take its course, with the terminal as it was. What has been typed is dropped, or
// the shell would show it. A job in the background may not have changed the terminal yet.
inline void leave_prompt(int signal) {
    const PasswordInput& input = *prompting_input;
    change_mask(block_signals, stopping_signals);  // until this returns
    TerminalSettings settings{};
    system_call(Call::ioctl, input.handle, get_terminal_settings, &settings);
    if (settings.characters[second_line_end] == control_c) {
        system_call(Call::ioctl, input.handle, flush_and_set_terminal_settings,
                    input.terminal_mode);
    }
    was_echo_restored = true;
    set_handler(signal, 0);
    system_call(Call::kill, system_call(Call::getpid, 0), signal);
}

// Of the signals that would end the process, and of TSTP.
inline void exchange_prompt_handler(Signed from, Signed to) {
    constexpr Size spared_signals = 0x8730000;  // CHLD, CONT, TTIN, TTOU, URG and WINCH
    for (int signal = 1; signal <= last_signal; ++signal) {
        Signed action[4] = {};
        system_call(Call::rt_sigaction, signal, 0, action, sizeof(Size));
        if ((spared_signals >> (signal - 1) & 1) == 0 && action[0] == from) {
            set_handler(signal, to);
        }
    }
}

inline Error hide_typing(const PasswordInput& input) {
    constexpr U32 signals_and_echo = 011;
    constexpr U32 echo_of_line_ends = 0100;
    was_echo_restored = false;
    prompting_input = &input;
    exchange_prompt_handler(0, as_word(leave_prompt));
    TerminalSettings settings{};
    __builtin_memcpy(&settings, input.terminal_mode, sizeof settings);
    settings.local_flags = (settings.local_flags & ~signals_and_echo) | echo_of_line_ends;
    settings.characters[second_line_end] = control_c;
    return error_of(system_call(Call::ioctl, input.handle, set_terminal_settings, &settings));
}

inline void close_password_input(PasswordInput& input, bool is_terminal) {
    if (is_terminal) {
        system_call(Call::ioctl, input.handle, set_terminal_settings, input.terminal_mode);
        exchange_prompt_handler(as_word(leave_prompt), 0);
    }
    system_call(Call::close, input.handle);
}

inline Error open_terminal(String prompt, PasswordInput& input) {
    constexpr int read_write = 2;
    input.handle = open_path("/dev/tty", read_write);
    system_call(Call::ioctl, input.handle, get_terminal_settings, input.terminal_mode);
    Error error = hide_typing(input);
    error =
        error != 0 ? error : transfer_all(Call::write, input.handle, prompt, text_size(prompt), 0);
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
        if (is_terminal && was_echo_restored) {
            hide_typing(input);
        }
        count = system_call(Call::read, input.handle, &byte, 1);
    } while (count < 0 && is_terminal && was_echo_restored);
    return count == 1 ? byte : -1;
}

// Its bytes are cleared too, since /proc shows them to the program.
inline void forget_variable(String name) {
    char** kept = environment;
    for (char** item = environment; *item != nullptr; ++item) {
        const String rest = after_prefix(*item, name);
        if (rest == nullptr || *rest != '=') {
            *kept++ = *item;
            continue;
        }
        for (char* at = *item; *at != 0; ++at) {
            *at = 0;
        }
    }
    *kept = nullptr;
}

}  // namespace sfx
