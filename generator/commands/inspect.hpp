// The commands that write no archive, but show what the methods do.
#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

void report_on_inputs(Command command);
void explain_input(Command command);

}  // namespace sfxgen
