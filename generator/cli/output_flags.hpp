// The flags that say what is written: its form, its platform, and the format of a summary.
#pragma once

#include "cli/arguments.hpp"
#include "cli/command_line.hpp"

namespace sfxgen {

// Null unless --platform is given.
const Platform* named_platform(Arguments& arguments);
Form output_form(Arguments& arguments, const std::string& output);
OutputStyle output_style(Arguments& arguments, const std::string& output);
Format output_format(Arguments& arguments, const std::string& extension);

// --icon and --publisher. The command has its style already.
void parse_windows_resources(Arguments& arguments, Command& command);

}  // namespace sfxgen
