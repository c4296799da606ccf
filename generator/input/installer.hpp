// The settings of an installer or a launcher, and their validation.
#pragma once

#include "input/entry.hpp"

namespace sfxgen {

using Words = std::vector<std::string>;  // a program, then its arguments; or none

// Settings 1, 6 and 8 of docs/format.md.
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
    std::string app_id = {};  // if a launcher has none, see programs/launcher/identity.hpp
    std::string app_version = {};
    Words environment = {};  // NAME=VALUE
    Words preserved = {};    // patterns

    std::shared_ptr<const File> launched = {};  // the program, if that is a file in the archive

    bool has_flag(int flag) const { return (flags & flag) != 0; }
    bool has_options() const {
        return flags != 0 || !default_target.empty() || !cleanup.empty() || !app_id.empty() ||
               !app_version.empty() || !environment.empty();
    }
    bool keeps_record() const { return !app_id.empty() && !has_flag(sfx::launcher_flag); }
    // Whether anything has to be expanded or set before the program starts.
    bool prepares_program() const;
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

}  // namespace sfxgen
