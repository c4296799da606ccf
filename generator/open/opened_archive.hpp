// An archive of any form, as the extractor of templates/ reads it.
#pragma once

#include "host/system_host.hpp"

#include "extractor/extractor.hpp"
#include "support/file.hpp"

namespace sfxgen {

sfx::Source source_in(const File& file, Size start);

// When the extractor fails it says why, as it does in an archive, and the process ends: threads may
// still be decoding.
void stop_unless_zero(int status);

class OpenedArchive {
public:
    // The texts of `options` have to outlive it.
    OpenedArchive(std::string path, const sfx::Options& options);

    sfx::Extractor& extractor() { return extractor_; }
    bool has_intact_image() const;

private:
    std::string path_;
    std::pair<File, Size> container_;  // the file that holds it, and where it begins
    sfx::Extractor& extractor_;
};

}  // namespace sfxgen
