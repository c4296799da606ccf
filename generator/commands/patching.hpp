#pragma once

#include "cli/command_line.hpp"
#include "patch/patch.hpp"

namespace sfxgen {

// Compares the entries with the older version that --base names.
Patch patch_for(const Command& command, Entries& entries);

}  // namespace sfxgen
