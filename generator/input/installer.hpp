// What makes an archive an installer.
#pragma once

#include "input/entry.hpp"

namespace sfxgen {

struct InstallerOptions {
    std::string label;
    std::optional<std::string> licence_file;
    std::vector<std::string> command;  // the program, then its arguments; or empty
};

struct Installer {
    std::string label;
    std::string licence;
    std::vector<std::string> command;
};

enum class System { posix, windows, either };

// Throws unless a program that is to come from the archive is in it, and can run on that system.
Installer make_installer(const InstallerOptions& options, const Entries& entries, System system);

}  // namespace sfxgen
