#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

// For --depfile: a rule of Make's that has the output depend on every file and folder that was
// read, and an empty rule for each of those, so that removing one is a change and no error.
std::string dependency_rules(const Command& command, const Entries& entries);

}  // namespace sfxgen
