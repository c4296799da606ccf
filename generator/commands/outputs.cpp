#include "commands/outputs.hpp"

#include <algorithm>

#include "support/path.hpp"

namespace sfxgen {
namespace {

// The file, and even its folder, need not exist yet.
std::string place_of(const std::string& path) {
    std::string place;
    if (os::resolve(path, place) == 0) {
        return place;
    }
    return os::resolve(parent_path(path), place) == 0 ? join_path(place, last_name(path)) : path;
}

bool is_same_place(const std::string& first, const std::string& second) {
    return os::conventions.ignores_case ? fold_case(place_of(first)) == fold_case(place_of(second))
                                        : place_of(first) == place_of(second);
}

}  // namespace

std::vector<std::string> side_files(const Command& command) {
    const InstallerOptions installer = command.installer.value_or(InstallerOptions{});
    std::vector<std::string> paths = command.protection.secret_files();
    paths.insert(paths.end(), command.argument_files.begin(), command.argument_files.end());
    for (const auto& path : {command.icon_file, installer.licence_file, installer.help_header_file,
                             installer.lsm_file}) {
        if (path) {
            paths.push_back(*path);
        }
    }
    return paths;
}

Outputs::Outputs(const Command& command)
    : archive(command.output),
      header(command.header),
      record(command.record),
      depfile(command.depfile) {
    std::vector<std::string> paths = {command.output};
    for (const auto& path : {command.header, command.record, command.depfile}) {
        if (!path) {
            continue;
        }
        const auto is_it = [&](const std::string& other) { return is_same_place(*path, other); };
        if (path->empty() || std::ranges::any_of(paths, is_it)) {
            throw UsageError(
                *path, "-o, --header, --depfile and --if-changed each need a file of their own");
        }
        paths.push_back(*path);
    }
    for (const std::string& source : side_files(command)) {
        refuse_output(source, find_status(source), all());
    }
}

std::vector<const OutputFile*> Outputs::all() const {
    std::vector<const OutputFile*> files = {&archive};
    for (const auto* file : {&header, &record, &depfile}) {
        if (*file) {
            files.push_back(&**file);
        }
    }
    return files;
}

}  // namespace sfxgen
