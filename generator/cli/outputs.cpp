#include "cli/outputs.hpp"

#include <filesystem>
#include <set>

namespace sfxgen {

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
    for (const std::string& path : command.argument_files) {
        guard(path);
    }
    for (const std::string& path : command.protection.secret_files()) {
        guard(path);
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

void Outputs::guard(const std::optional<std::string>& source) const {
    struct stat status {};
    if (source && ::stat(source->c_str(), &status) == 0) {
        refuse_output(*source, status, all());
    }
}

}  // namespace sfxgen
