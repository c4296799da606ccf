// The flags that make an installer or a launcher.
#pragma once

#include "cli/arguments.hpp"
#include "input/installer.hpp"

namespace sfxgen {

// Nothing if no flag asks for one.
std::optional<InstallerOptions> installer_options(Arguments& arguments);
InstallerOptions launcher_options(Arguments& arguments);

// Throws a UsageError if it is too long.
std::string checked_label(const std::string& label);

}  // namespace sfxgen
