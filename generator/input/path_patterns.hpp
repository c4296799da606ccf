// Globs for paths in an archive. A glob matches a whole path, or any suffix that starts at a
// component. One that begins with "./" matches only from the top.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "support/glob.hpp"

namespace sfxgen {

class PathPatterns {
public:
    void add(std::string pattern);
    // As tar takes it: "./" at its start is matched like any other text.
    void add_at_any_depth(std::string pattern);

    bool match(std::string_view path) const {
        return match_at_any_depth(path) || match_at_top(path);
    }
    bool match_at_any_depth(std::string_view path) const;
    bool match_at_top(std::string_view path) const;

private:
    // A generated list may name thousands of files, so literal names go into a set.
    struct List {
        std::set<std::string, std::less<>> names;
        std::vector<std::string> globs;

        void add(std::string pattern);
        bool match(std::string_view path, Slashes slashes) const;
    };

    List at_the_top_;
    List at_any_depth_;
};

}  // namespace sfxgen
