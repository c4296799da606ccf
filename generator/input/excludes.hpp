// The patterns of --exclude, and what "./" in them means.
#pragma once

#include "input/groups.hpp"
#include "input/path_patterns.hpp"

namespace sfxgen {

class Excludes {
public:
    // Here "./" means the top of the archive, so take the patterns from excludes_for().
    explicit Excludes(const ScanOptions& options);

    bool match(const std::string& path) const;

private:
    std::vector<std::string> folders_;
    PathPatterns patterns_;
};

// The group's patterns and the common ones, with "./" rewritten to match stored paths. To the user
// "./" means --root, or else the only input folder, or else the folder of all inputs.
std::vector<std::string> excludes_for(const InputGroup& group,
                                      const std::vector<std::string>& common);

// The patterns for the base of a patch. The base must exclude all that the new version excludes, or
// the update would remove those files.
std::vector<std::string> excludes_for_base(const std::vector<InputGroup>& groups,
                                           const std::vector<std::string>& common,
                                           const std::string& base);

}  // namespace sfxgen
