// The files that making an archive writes.
#pragma once

#include "cli/command_line.hpp"

namespace sfxgen {

struct Outputs {
    // Fails at once if one cannot be written, or if two are the same.
    explicit Outputs(const Command& command);

    std::vector<const OutputFile*> all() const;
    // Throws if writing them would replace this file.
    void guard(const std::optional<std::string>& source) const;

    OutputFile archive;
    std::optional<OutputFile> header;
    std::optional<OutputFile> record;
};

}  // namespace sfxgen
