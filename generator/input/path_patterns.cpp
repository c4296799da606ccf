#include "input/path_patterns.hpp"

#include <algorithm>

namespace sfxgen {

void PathPatterns::List::add(std::string pattern) {
    pattern.erase(pattern.find_last_not_of('/') + 1);
    if (is_literal(pattern)) {
        names.insert(std::move(pattern));
    } else {
        globs.push_back(std::move(pattern));
    }
}

bool PathPatterns::List::match(std::string_view path, Slashes slashes) const {
    return names.contains(path) || std::ranges::any_of(globs, [&](const std::string& glob) {
               return matches_glob(glob, path, slashes);
           });
}

void PathPatterns::add(std::string pattern) {
    if (pattern.starts_with("./")) {
        at_the_top_.add(pattern.substr(2));
    } else {
        add_at_any_depth(std::move(pattern));
    }
}

void PathPatterns::add_at_any_depth(std::string pattern) {
    at_any_depth_.add(std::move(pattern));
}

bool PathPatterns::match_at_any_depth(std::string_view path) const {
    std::size_t start = 0;
    do {
        if (at_any_depth_.match(path.substr(start), Slashes::match)) {
            return true;
        }
        start = path.find('/', start) + 1;
    } while (start != 0);
    return false;
}

bool PathPatterns::match_at_top(std::string_view path) const {
    return at_the_top_.match(path, Slashes::separate);
}

}  // namespace sfxgen
