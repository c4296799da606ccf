#include "input/excludes.hpp"

#include <fnmatch.h>

#include <filesystem>

#include "archive/index.hpp"

namespace sfxgen {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view special_characters = "*?[\\";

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

std::string escaped(std::string_view name) {
    std::string pattern;
    for (const char character : name) {
        pattern.append(special_characters.find(character) != std::string::npos ? 1 : 0, '\\');
        pattern += character;
    }
    return pattern;
}

std::string name_of_folder(const std::string& path) {
    return fs::absolute(path + "/.").lexically_normal().parent_path().filename().string() + '/';
}

// The folder's name and a slash, if the only input is a folder stored under its name; else empty.
std::string lone_folder_of(const InputGroup& group) {
    std::error_code ignored;
    if (group.root || group.inputs.size() != 1 || group.inputs[0] == "-" ||
        !fs::is_directory(group.inputs[0], ignored)) {
        return "";
    }
    const std::string& input = group.inputs[0];
    const std::string name = fs::path(input.substr(0, input.find_last_not_of('/') + 1)).filename();
    return sfx::is_safe_name(name.c_str()) ? name + '/' : "";
}

std::vector<std::string> joined(std::vector<std::string> first,
                                const std::vector<std::string>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

}  // namespace

void Excludes::Patterns::add(std::string pattern) {
    if (pattern.find_first_of(special_characters) == std::string::npos) {
        names.insert(std::move(pattern));
    } else {
        globs.push_back(std::move(pattern));
    }
}

bool Excludes::Patterns::match(const char* path, int flags) const {
    return names.contains(path) || std::ranges::any_of(globs, [&](const std::string& glob) {
               return ::fnmatch(glob.c_str(), path, flags) == 0;
           });
}

Excludes::Excludes(const ScanOptions& options)
    : folders_(options.excludes_like_tar ? std::vector<std::string>{"./"} : options.exclude_below) {
    for (std::string pattern : options.excludes) {
        pattern.erase(pattern.find_last_not_of('/') + 1);
        if (pattern.starts_with("./") && !options.excludes_like_tar) {
            at_the_top_.add(pattern.substr(2));
        } else {
            at_any_depth_.add(std::move(pattern));
        }
    }
}

bool Excludes::match(const std::string& path) const {
    for (const std::string& folder : folders_) {
        const std::string whole = folder + path;
        Size start = 0;
        do {
            if (at_any_depth_.match(whole.c_str() + start, 0)) {
                return true;
            }
            start = whole.find('/', start) + 1;
        } while (start != 0);
    }
    return at_the_top_.match((folders_.at(0) + path).c_str(), FNM_PATHNAME);
}

std::vector<std::string> excludes_for(const InputGroup& group,
                                      const std::vector<std::string>& common) {
    const std::string folder = lone_folder_of(group);
    const std::string top = group.prefix + folder;
    const std::string name = group.root ? name_of_folder(*group.root) : folder;
    std::vector<std::string> patterns = joined(common, group.excludes);
    for (std::string& pattern : patterns) {
        if (const auto below = below_dot(pattern)) {
            // The pattern may begin with the top folder, by its stored name or its name on disk.
            const Size named = !top.empty() && below->starts_with(top) ? top.size()
                               : below->starts_with(name)              ? name.size()
                                                                       : 0;
            pattern = "./" + escaped(top) + below->substr(named);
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
            if (const auto below = below_dot(pattern); below && below->starts_with(name)) {
                patterns.push_back(*below);
            }
        }
    }
    return patterns;
}

}  // namespace sfxgen
