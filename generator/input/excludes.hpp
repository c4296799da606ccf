// The patterns of --exclude. A pattern matches a whole path, or any suffix that starts at a
// component. A pattern that begins with "./" matches only from the top.
#pragma once

#include <set>

#include "input/groups.hpp"

namespace sfxgen {

class Excludes {
public:
    // Here "./" means the top of the archive, so take the patterns from excludes_for().
    explicit Excludes(const ScanOptions& options);

    bool match(const std::string& path) const;

private:
    // A generated list may name thousands of files, so literal names go into a set.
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
