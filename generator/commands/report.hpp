#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

void report_on_inputs(Command command);

}  // namespace sfxgen
