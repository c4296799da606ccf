// The flags that say which files are packed, with which modes, and how hard.
#pragma once

#include "cli/arguments.hpp"
#include "cli/command_line.hpp"

namespace sfxgen {

ScanOptions scan_options(Arguments& arguments, const std::vector<std::string>& inputs);
ModeOptions mode_options(Arguments& arguments, const OutputStyle& style);

// With --report, --symbols needs no -m: it applies to each method that has an alphabet.
PackOptions pack_options(Arguments& arguments, std::string_view usual_method, bool is_report);

}  // namespace sfxgen
