// The files that making an archive writes.
#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

struct Outputs {
    // Fails at once if an output cannot be written, if two are the same, or if one is also a file
    // that a flag names to be read.
    explicit Outputs(const Command& command);

    std::vector<const OutputFile*> all() const;

    OutputFile archive;
    std::optional<OutputFile> header;
    std::optional<OutputFile> record;
    std::optional<OutputFile> depfile;
};

// All that is read beside the inputs and the bases, which are looked at as they are listed.
std::vector<std::string> side_files(const Command& command);

}  // namespace sfxgen
