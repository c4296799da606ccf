// The stages between the files and the blocks: recompression, then delta.
#pragma once

#include "choice/raw_blocks.hpp"
#include "emit/form.hpp"

namespace sfxgen {

// Returns the settings together with the stages that pay. The result refers to the entries.
Settings with_stages(Settings settings, const Entries& entries, const Content& content,
                     const OutputStyle& style, const PackOptions& options,
                     const OutputFile& output);

}  // namespace sfxgen
