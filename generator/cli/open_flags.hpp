// The flags of the commands that read an archive.
#pragma once

#include "cli/arguments.hpp"
#include "cli/command_line.hpp"

namespace sfxgen {

void parse_open(Arguments& arguments, Command& command, OpenRequest::Action action);

}  // namespace sfxgen
