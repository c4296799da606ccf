// The flags that make an installer or a launcher.
#pragma once

#include "cli/arguments.hpp"
#include "input/installer.hpp"

namespace sfxgen {

// Returns nothing if no installer flag is given.
std::optional<InstallerOptions> installer_options(Arguments& arguments, System system);
InstallerOptions launcher_options(Arguments& arguments, System system);

// Throws a UsageError if the label is too long.
std::string checked_label(const std::string& label);
std::string checked_target(const std::string& target, System system);

}  // namespace sfxgen
