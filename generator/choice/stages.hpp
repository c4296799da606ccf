// The stages between the files and the blocks: unwrap, then relate.
#pragma once

#include "choice/body.hpp"
#include "emit/form.hpp"

namespace sfxgen {

// Adds to the settings the stages that pay, and tunes the options to what they leave. Returns the
// content as the first has left it.
Content run_stages(const Entries& entries, const Content& content, const OutputStyle& style,
                   const OutputFile& output, PackOptions& options, Settings& settings);

// It refers to the first two.
Body body_after_stages(const Content& stored, const Settings& settings, const PackOptions& options,
                       const OutputFile& output);

}  // namespace sfxgen
