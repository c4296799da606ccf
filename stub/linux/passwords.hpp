// The host's part of reading a password on Linux.
#pragma once

#include "host/passwords.hpp"
#include "linux/programs.hpp"

namespace sfx {

constexpr int set_terminal_settings = 0x5402;

inline Error open_password_file(String path, PasswordInput& input) {
    input.handle = open_path(path, 0);
    return error_of(input.handle);
}

inline Error open_terminal(String prompt, PasswordInput& input) {
    constexpr int read_write = 2;
    constexpr U32 signals_and_echo = 011;
    constexpr U32 echo_of_line_ends = 0100;
    constexpr int second_line_end = 11;
    struct {
        U32 other_flags[3], local_flags;
        Byte discipline, characters[19];
    } settings{};
    input.handle = open_path("/dev/tty", read_write);
    system_call(Call::ioctl, input.handle, get_terminal_settings, input.terminal_mode);
    system_call(Call::ioctl, input.handle, get_terminal_settings, &settings);
    settings.local_flags = (settings.local_flags & ~signals_and_echo) | echo_of_line_ends;
    settings.characters[second_line_end] = control_c;
    const Error error =
        error_of(system_call(Call::ioctl, input.handle, set_terminal_settings, &settings));
    return error != 0 ? error
                      : transfer_all(Call::write, input.handle, prompt, text_size(prompt), 0);
}

inline int read_password_byte(PasswordInput& input, bool /*is_terminal*/) {
    Byte byte = 0;
    return system_call(Call::read, input.handle, &byte, 1) == 1 ? byte : -1;
}

inline void close_password_input(PasswordInput& input, bool is_terminal) {
    if (is_terminal) {
        system_call(Call::ioctl, input.handle, set_terminal_settings, input.terminal_mode);
    }
    system_call(Call::close, input.handle);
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
