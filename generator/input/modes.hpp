// The permissions that entries get where the file system's own will not do.
#pragma once

#include "input/entry.hpp"

namespace sfxgen {

// One --chmod.
struct ModeRule {
    std::string text;  // as it was given
    std::string glob;
    Size kept = 0;  // the bits that stay as they were
    Size added = 0;

    // Throws a UsageError unless `text` is MODE:GLOB, with a mode such as 755 or u+x,go-w.
    static ModeRule parse(const std::string& text);
};

struct ModeOptions {
    // ELF files and scripts become executable. It is for a file system that has no such bit.
    bool finds_programs = false;
    std::vector<ModeRule> rules;  // a later one overrides an earlier
};

// A glob matches as one of --exclude does, the paths that `top` is put in front of. It may leave
// out the top folder after "./". Returns the rules that matched nothing.
std::vector<const ModeRule*> set_modes(Entries& entries, const ModeOptions& options,
                                       const std::string& top = "");

}  // namespace sfxgen
