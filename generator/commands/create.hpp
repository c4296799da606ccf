#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

// Writes an archive: inputs, entries, blocks, container, emitter, file.
void create_archive(Command command);

}  // namespace sfxgen
