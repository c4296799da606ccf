#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

// Signs an archive where it lies, in the place of any earlier signature.
void sign_archive(const Command& command);

}  // namespace sfxgen
