// The settings of an installer or a launcher, and their validation.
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
    std::string app_id = {};  // if empty, derived as in programs/launcher/identity.hpp

    Bytes launched_head = {};  // the first bytes of the program that it launches

    bool has_flag(int flag) const { return (flags & flag) != 0; }
    bool has_options() const { return flags != 0 || !default_target.empty() || !cleanup.empty(); }
};

// An installer as the command line describes it, before its text files have been read.
struct InstallerOptions {
    Installer installer;
    std::optional<std::string> licence_file;
    std::optional<std::string> help_header_file;
    std::optional<std::string> lsm_file;
};

enum class System { posix, windows, either };

// Reads the text files. Throws if a program is missing from the archive or cannot run on `system`.
Installer make_installer(const InstallerOptions& options, const Entries& entries, System system);

// Warns if the program is not built for `platform` (such as "linux-x86_64"), and if a launcher has
// links that lead out of the input.
void warn_unless_portable(const Installer& installer, const Entries& entries,
                          std::string_view platform);

// Throws a UsageError if an extractor could not expand the variables in `target`.
std::string checked_target(const std::string& target);

}  // namespace sfxgen
