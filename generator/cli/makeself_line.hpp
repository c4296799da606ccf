// makeself's command line: [OPTION]... DIR FILE LABEL [SCRIPT [ARGUMENT]...]
#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

Command parse_makeself_line(const std::vector<std::string>& words);

}  // namespace sfxgen
