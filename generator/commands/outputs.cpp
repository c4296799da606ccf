#include "commands/outputs.hpp"

#include <filesystem>
#include <set>

namespace sfxgen {
namespace {

// All that is read beside the inputs and the base, which are looked at as they are listed.
std::vector<std::optional<std::string>> side_files(const Command& command) {
    const InstallerOptions installer = command.installer.value_or(InstallerOptions{});
    std::vector<std::optional<std::string>> paths = {
        command.icon_file, installer.licence_file, installer.help_header_file, installer.lsm_file};
    for (const auto& more : {command.argument_files, command.protection.secret_files()}) {
        paths.insert(paths.end(), more.begin(), more.end());
    }
    return paths;
}

}  // namespace

Outputs::Outputs(const Command& command)
    : archive(command.output), header(command.header), record(command.record) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    std::set<fs::path> paths = {fs::weakly_canonical(fs::absolute(command.output), ignored)};
    for (const auto& path : {command.header, command.record}) {
        if (path && (path->empty() ||
                     !paths.insert(fs::weakly_canonical(fs::absolute(*path), ignored)).second)) {
            throw UsageError(*path, "-o, --header and --if-changed each need a file of their own");
        }
    }
    for (const std::optional<std::string>& source : side_files(command)) {
        struct stat status {};
        if (source && ::stat(source->c_str(), &status) == 0) {
            refuse_output(*source, status, all());
        }
    }
}

std::vector<const OutputFile*> Outputs::all() const {
    std::vector<const OutputFile*> files = {&archive};
    for (const auto* file : {&header, &record}) {
        if (*file) {
            files.push_back(&**file);
        }
    }
    return files;
}

}  // namespace sfxgen
