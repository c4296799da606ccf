// Paths in the commands that a summary tells the user to type.
#pragma once

#include <string>

#include "os/os.hpp"

namespace sfxgen {

using Shell = os::Conventions::Shell;

// Quoted for the shell. A path that begins with "-" or "@" gets the current folder in front.
std::string as_argument(std::string_view path, Shell shell = os::conventions.shell);
// The same for a program to start, which must not be looked for in PATH.
std::string as_command(std::string_view path, Shell shell = os::conventions.shell);

}  // namespace sfxgen
