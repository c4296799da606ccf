#pragma once

#include "cli/command_line.hpp"
#include "patch/patch.hpp"

namespace sfxgen {

// Sets the entries beside the older version that --base names.
Patch patch_for(const Command& command, Entries& entries);

}  // namespace sfxgen
