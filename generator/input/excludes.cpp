#include "input/excludes.hpp"

#include "archive/index.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

// What follows "./", if the pattern begins with that.
std::optional<std::string> below_dot(std::string_view pattern) {
    if (!pattern.starts_with("./")) {
        return std::nullopt;
    }
    while (pattern.starts_with("./") || pattern.starts_with('/')) {
        pattern.remove_prefix(1);
    }
    return std::string(pattern);
}

std::string name_of_folder(const std::string& path) {
    return last_name(normal_path(path)) + '/';
}

// The folder's name and a slash, if the only input is a folder stored under its name; else empty.
std::string lone_folder_of(const InputGroup& group) {
    if (group.root || group.inputs.size() != 1 || group.inputs[0] == "-" ||
        !is_folder(group.inputs[0])) {
        return "";
    }
    const std::string name = last_name(group.inputs[0]);
    return sfx::is_safe_name(name.c_str()) ? name + '/' : "";
}

std::vector<std::string> joined(std::vector<std::string> first,
                                const std::vector<std::string>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

}  // namespace

Excludes::Excludes(const ScanOptions& options)
    : folders_(options.excludes_like_tar ? std::vector<std::string>{"./"} : options.exclude_below) {
    for (const std::string& pattern : options.excludes) {
        if (options.excludes_like_tar) {
            patterns_.add_at_any_depth(pattern);
        } else {
            patterns_.add(pattern);
        }
    }
}

bool Excludes::match(const std::string& path) const {
    return std::ranges::any_of(folders_,
                               [&](const std::string& folder) {
                                   return patterns_.match_at_any_depth(folder + path);
                               }) ||
           patterns_.match_at_top(folders_.at(0) + path);
}

std::vector<std::string> excludes_for(const InputGroup& group,
                                      const std::vector<std::string>& common) {
    const std::string folder = lone_folder_of(group);
    const std::string top = group.prefix + folder;
    const std::string name = group.root ? name_of_folder(*group.root) : folder;
    std::vector<std::string> patterns = joined(common, group.excludes);
    for (std::string& pattern : patterns) {
        pattern = with_slashes(pattern);
        if (const auto below = below_dot(pattern)) {
            // The pattern may begin with the top folder, by its stored name or its name on disk.
            const Size named = !top.empty() && below->starts_with(top) ? top.size()
                               : below->starts_with(name)              ? name.size()
                                                                       : 0;
            pattern = "./" + escape_glob(top) + below->substr(named);
        }
    }
    return patterns;
}

std::vector<std::string> excludes_for_base(const std::vector<InputGroup>& groups,
                                           const std::vector<std::string>& common,
                                           const std::string& base) {
    const std::string name = name_of_folder(base);
    std::vector<std::string> patterns;
    for (const InputGroup& group : groups) {
        patterns = joined(std::move(patterns), excludes_for(group, common));
        for (const std::string& pattern : joined(common, group.excludes)) {
            // The base is also matched under its own name, which is no part of a stored path.
            if (const auto below = below_dot(with_slashes(pattern));
                below && below->starts_with(name)) {
                patterns.push_back(*below);
            }
        }
    }
    return patterns;
}

}  // namespace sfxgen
