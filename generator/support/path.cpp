#include "support/path.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace sfxgen {
namespace {

// Of the drive and the separator that an absolute path begins with.
Size root_size(std::string_view path) {
    const Size drive = os::drive_size(path);
    return drive + (drive < path.size() && is_separator(path[drive]) ? 1 : 0);
}

std::string_view without_last_separators(std::string_view path) {
    const Size end = path.find_last_not_of(os::conventions.separators) + 1;
    return path.substr(0, std::max(end, root_size(path)));
}

Size last_name_start(std::string_view path) {
    return std::max<Size>(path.find_last_of(os::conventions.separators) + 1, root_size(path));
}

// "D:" is the current folder of that drive, and "D:/" its root.
bool is_drive_letter(std::string_view path) {
    return path.size() == 2 && os::drive_size(path) == 2;
}

}  // namespace

bool is_separator(char character) {
    return os::conventions.separators.find(character) != std::string_view::npos;
}

std::string join_path(const std::string& folder, const std::string& path) {
    if (folder.empty() || root_size(path) > 0) {
        return path;
    }
    if (is_separator(folder.back()) || is_drive_letter(folder)) {
        return folder + path;
    }
    // Go on with the separator that the user chose.
    const Size last = folder.find_last_of(os::conventions.separators);
    return folder + (last != std::string::npos ? folder[last] : '/') + path;
}

std::string last_name(std::string_view path) {
    path = without_last_separators(path);
    return std::string(path.substr(last_name_start(path)));
}

std::string parent_path(std::string_view path) {
    path = without_last_separators(path);
    path = without_last_separators(path.substr(0, last_name_start(path)));
    return std::string(path.empty() ? "." : path);
}

std::string extension_of(std::string_view path) {
    const std::string name = last_name(path);
    return lower_case(name.substr(std::min(name.rfind('.'), name.size())));
}

std::string with_slashes(std::string text) {
    std::ranges::replace_if(text, is_separator, '/');
    return text;
}

std::vector<std::string> components(std::string_view path) {
    std::vector<std::string> names;
    while (!path.empty()) {
        const std::string_view name = path.substr(0, path.find('/'));
        if (!name.empty() && name != ".") {
            names.emplace_back(name);
        }
        path.remove_prefix(std::min(name.size() + 1, path.size()));
    }
    return names;
}

os::Status find_status(const std::string& path, os::Links links) {
    os::Status status;
    os::examine(path, links, status);
    return status;
}

os::Status status_of(const std::string& path, os::Links links) {
    os::Status status;
    require(os::examine(path, links, status), path, "cannot read");
    return status;
}

bool is_folder(const std::string& path) {
    return find_status(path).kind == sfx::folder_kind;
}

bool is_regular_file(const std::string& path) {
    return find_status(path).kind == sfx::file_kind;
}

std::vector<std::string> sorted_names_in(const std::string& folder) {
    std::vector<std::string> names;
    require(os::list_folder(is_drive_letter(folder) ? folder + '.' : folder, names), folder,
            "cannot read");
    std::ranges::sort(names);
    return names;
}

std::string absolute_path(const std::string& path) {
    std::string absolute;
    require(os::make_absolute(path, absolute), path, "cannot read");
    return absolute;
}

std::string normal_path(const std::string& path) {
    const std::string absolute = absolute_path(path);
    const Size root = root_size(absolute);
    std::string normal = absolute.substr(0, root);
    for (const std::string& name : components(with_slashes(absolute.substr(root)))) {
        normal = name == ".." ? parent_path(normal) : join_path(normal, name);
    }
    return normal;
}

std::string real_path(const std::string& path) {
    std::string resolved;
    require(os::resolve(path, resolved), path, "cannot read");
    return resolved;
}

}  // namespace sfxgen
