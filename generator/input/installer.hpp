// What makes an archive an installer, or a launcher.
#pragma once

#include "input/entry.hpp"

namespace sfxgen {

using Words = std::vector<std::string>;  // a program, then its arguments; or none

// Settings 1 and 6 of docs/format.md.
struct Installer {
    std::string label;
    std::string licence;
    Words command;

    int flags = 0;
    std::string default_target;
    Words cleanup;
    std::string help_header;
    std::string lsm;
    std::string date;
    std::string app_id =
        {};  // if empty, a launcher derives one; see programs/launcher/identity.hpp

    Bytes launched_head = {};  // the first bytes of the program that it launches

    bool has_flag(int flag) const { return (flags & flag) != 0; }
    bool has_options() const { return flags != 0 || !default_target.empty() || !cleanup.empty(); }
};

// As the command line gives it, with its texts still in their files.
struct InstallerOptions {
    Installer installer;
    std::optional<std::string> licence_file;
    std::optional<std::string> help_header_file;
    std::optional<std::string> lsm_file;
};

enum class System { posix, windows, either };

// Throws unless a program that is to come from the archive is in it, and can run on that system.
Installer make_installer(const InstallerOptions& options, const Entries& entries, System system);

// For an executable, whose platform has a name such as "linux-x86_64". Warns of a program for
// another one, and of a launcher's links that lead out of the input.
void warn_unless_portable(const Installer& installer, const Entries& entries,
                          std::string_view platform);

// Throws a UsageError if an extractor could not expand it.
std::string checked_target(const std::string& target);

}  // namespace sfxgen
