// An earlier archive as an input: the base of a patch, or what --makeself --append adds to.
#pragma once

#include "input/installer.hpp"
#include "protect/passwords.hpp"

namespace sfxgen {

struct ArchivedFiles {
    Entries entries;  // their bytes are in a temporary file
    Installer installer;
    std::optional<std::string> password;  // if it is encrypted
};

// Whether the file is an archive of any form. Throws if it is one that is plainly damaged.
bool holds_archive(const std::string& path);

// Throws for a patch.
ArchivedFiles read_archived_files(const std::string& path, const PasswordSource& password);

// Its entries, with these added or in their place. Throws unless --makeself made it.
Entries appended_to(const ArchivedFiles& earlier, const std::string& path, Entries newer);

}  // namespace sfxgen
