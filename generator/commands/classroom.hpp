// The commands for a lesson: --textbook and --explain.
#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

void write_textbook_program(Command command);
void explain_input(Command command);

}  // namespace sfxgen
