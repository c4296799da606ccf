// The patterns of --exclude. One matches a whole path, or its end from any component on. One that
// begins with "./" matches from the top only.
#pragma once

#include <set>

#include "input/groups.hpp"

namespace sfxgen {

class Excludes {
public:
    // Here "./" is the top of the archive, so the patterns have to come from the functions below.
    explicit Excludes(const ScanOptions& options);

    bool match(const std::string& path) const;

private:
    // A generated list may name thousands of files, so plain names are looked up.
    struct Patterns {
        std::set<std::string, std::less<>> names;
        std::vector<std::string> globs;

        void add(std::string pattern);
        bool match(const char* path, int flags) const;
    };

    std::vector<std::string> folders_;
    Patterns at_the_top_;
    Patterns at_any_depth_;
};

// The group's patterns and the common ones. The user's "./" stands for the root, or else for a lone
// input folder, or else for the folder of all inputs; it is spelled out as the archive stores it.
std::vector<std::string> excludes_for(const InputGroup& group,
                                      const std::vector<std::string>& common);

// For the older version of a patch. It has to leave out all that the newer one does, or the update
// would remove those files.
std::vector<std::string> excludes_for_base(const std::vector<InputGroup>& groups,
                                           const std::vector<std::string>& common,
                                           const std::string& base);

}  // namespace sfxgen
