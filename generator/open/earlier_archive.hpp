// What --makeself --append starts from: an archive's files, in a temporary folder, and its
// settings.
#pragma once

#include <map>

#include "input/installer.hpp"
#include "protect/passwords.hpp"

namespace sfxgen {

class EarlierArchive {
public:
    // Throws unless --makeself made it.
    EarlierArchive(const std::string& path, const PasswordSource& source);
    EarlierArchive(const EarlierArchive&) = delete;
    EarlierArchive& operator=(const EarlierArchive&) = delete;
    ~EarlierArchive() { remove_folder(); }

    const Installer& installer() const { return installer_; }
    const std::optional<std::string>& password() const { return password_; }
    // Its entries, with these added or in their place.
    Entries with(Entries newer) const;

private:
    void remove_folder() const;

    std::string folder_;
    std::map<std::string, Size> modes_;  // by path, since the folder may not be able to keep them
    Installer installer_;
    std::optional<std::string> password_;
};

}  // namespace sfxgen
