// What reading a password asks of the system, beyond host.hpp.
#pragma once

#include "host/host.hpp"

namespace sfx {

struct PasswordInput {
    Signed handle;
    Size terminal_mode[16];  // to put back
};

constexpr int control_c = 3;

// It may be a pipe.
Error open_password_file(String path, PasswordInput& input);
// False unless the process was started with that descriptor open.
bool open_password_descriptor(Size number, PasswordInput& input);
// Shows the prompt, and stops the echo. Ctrl-C then ends the line, and does not end the process,
// which has to bring the echo back. A signal that ends or stops the process brings it back first.
Error open_terminal(String prompt, PasswordInput& input);
// One byte, with no reading ahead; negative at the end. A terminal may give UTF-16 behind its mark.
int read_password_byte(PasswordInput& input, bool is_terminal);
void close_password_input(PasswordInput& input, bool is_terminal);

// No program that is started will have it.
void forget_variable(String name);

}  // namespace sfx
