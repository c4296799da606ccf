#include "input/wildcards.hpp"

#include "support/error.hpp"
#include "support/glob.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

// The \\?\ that a path may begin with is part of its drive.
bool has_wildcard(std::string_view path) {
    return path.find_first_of("*?", os::drive_size(path)) != std::string_view::npos;
}

// As in cmd.exe, brackets are plain, and ".*" at the end also matches a name with no extension.
bool matches_name(std::string pattern, const std::string& name) {
    if (pattern.ends_with(".*") && name.find('.') == std::string::npos) {
        pattern.resize(pattern.size() - 2);
    }
    replace_all(pattern, "[", "\\[");
    return matches_glob(fold_case(pattern), fold_case(name), Slashes::separate);
}

std::vector<std::string> paths_matching(const std::string& pattern) {
    if (!has_wildcard(pattern)) {
        return {pattern};
    }
    const std::string last = last_name(pattern);
    std::vector<std::string> paths;
    for (const std::string& folder : paths_matching(parent_path(pattern))) {
        if (!is_folder(folder)) {
            continue;
        }
        for (const std::string& child :
             has_wildcard(last) ? sorted_names_in(folder) : std::vector{last}) {
            const std::string path = folder == "." ? child : join_path(folder, child);
            if (has_wildcard(last) ? matches_name(last, child)
                                   : find_status(path, os::Links::keep).kind != sfx::missing_kind) {
                paths.push_back(path);
            }
        }
    }
    return paths;
}

}  // namespace

std::vector<std::string> expand_wildcards(const std::vector<std::string>& inputs) {
    if (os::conventions.shell != os::Conventions::Shell::cmd) {
        return inputs;
    }
    std::vector<std::string> expanded;
    for (const std::string& input : inputs) {
        const std::vector<std::string> paths = paths_matching(input);
        if (paths.empty()) {
            throw Error(input, "matches nothing");
        }
        expanded.insert(expanded.end(), paths.begin(), paths.end());
    }
    return expanded;
}

}  // namespace sfxgen
