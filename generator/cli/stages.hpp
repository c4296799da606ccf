// The stages between the files and the blocks: unwrap, then relate.
#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

// Adds to the settings the stages that pay, and returns the content as the first has left it.
Content run_stages(const Command& command, const Entries& entries, const Content& content,
                   const OutputFile& output, Settings& settings);

}  // namespace sfxgen
