// The system and the processor that a compiled program is for.
#pragma once

#include <optional>
#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

struct ProgramKind {
    std::string system;     // as in "Linux"
    std::string processor;  // as in "x86_64"; empty if the header does not say

    // `platform` is a name such as "linux-x86_64".
    bool runs_on(std::string_view platform) const;
    std::string description() const;
};

// Returns nothing unless `head` begins an ELF, PE or Mach-O file.
std::optional<ProgramKind> program_kind(ByteView head);

}  // namespace sfxgen
