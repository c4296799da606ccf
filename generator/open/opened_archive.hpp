// An archive of any form, as the extractor of templates/ reads it.
#pragma once

#include "host/system_host.hpp"

#include "container/file_source.hpp"
#include "open/access.hpp"
#include "programs/decryption/decryption.hpp"
#include "programs/extractor/extractor.hpp"
#include "support/file.hpp"

namespace sfxgen {

// When the extractor fails it says why, as it does in an archive, and the process ends: threads may
// still be decoding.
void stop_unless_zero(int status);

// The file that holds the container, and where that begins. Nothing if it is no archive.
std::optional<std::pair<File, Size>> find_container(File archive, const std::string& path);

class OpenedArchive {
public:
    // The texts of `options` have to outlive it.
    OpenedArchive(std::string path, const sfx::Options& options, const Access& access);

    sfx::Extractor& extractor() { return extractor_; }
    bool has_intact_image() const;
    // The key that it names, which has been verified only if one was given.
    const std::optional<std::string>& signer() const { return signer_; }
    // Nothing unless it is encrypted.
    const std::optional<std::string>& password() const { return password_; }

private:
    File open_whole(const Access& access);
    void decrypt(const PasswordSource& source);

    std::string path_;
    std::optional<std::string> signer_;
    std::optional<std::string> password_;
    sfx::Decryption decryption_{};
    std::pair<File, Size> container_;  // the file that holds it, and where it begins
    sfx::Extractor& extractor_;
};

}  // namespace sfxgen
