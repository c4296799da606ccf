// Reads the older versions that --base names, and sets the input beside the newest.
#pragma once

#include "cli/command_line.hpp"
#include "patch/patch.hpp"

namespace sfxgen {

struct Bases {
    std::vector<OlderVersion> versions;  // the oldest first
    bool has_top_folder = false;         // the input's one folder stands for each of them
    Words preserved;                     // the patterns of all versions
};

// `password` may open an encrypted one.
Bases read_bases(const Command& command, const Entries& entries, const Settings& settings,
                 const PasswordSource& password);

Patch patch_for(const Command& command, const Bases& bases, Entries& entries);

}  // namespace sfxgen
