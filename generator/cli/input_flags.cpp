#include "cli/input_flags.hpp"

#include <sstream>

#include "input/text_file.hpp"
#include "input/wildcards.hpp"
#include "support/error.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

std::vector<std::string> words_in(const std::string& path) {
    std::istringstream lines(read_text_file(path, 256 * mib));
    std::vector<std::string> words;
    for (std::string line; std::getline(lines, line);) {
        if (line.find_first_not_of(" \t") != std::string::npos) {
            words.push_back(std::move(line));
        }
    }
    return words;
}

InputGroup group_of(Arguments& own, Arguments& defaults) {
    const auto value = [&](const char* name) {
        return own.has(name) ? own.value(name) : defaults.value(name);
    };
    const std::string directory = value("directory").value_or("");
    InputGroup group{own.operands(), value("root"), checked_prefix(value("prefix").value_or("")),
                     own.values("exclude")};
    if (group.root && group.root->empty()) {
        throw UsageError("--root", "needs a folder");
    }
    if (group.root) {
        group.root = join_path(directory, *group.root);
    }
    for (std::string& input : group.inputs) {
        input = input == "-" || input.empty() ? input : join_path(directory, input);
    }
    group.inputs = expand_wildcards(group.inputs);
    return group;
}

}  // namespace

InputFlags::InputFlags(Arguments& arguments) : arguments_(arguments) {
    for (const std::string& path : arguments.peek("args")) {
        Arguments& file = files_.emplace_back(words_in(path), /*are_lines=*/true);
        if (file.has("args")) {
            throw UsageError(path, "a file of arguments cannot hold --args");
        }
        arguments.merge(file, {"directory", "root", "prefix", "exclude"});
    }
}

std::vector<std::string> InputFlags::canonical_words() const {
    std::vector<std::string> words = arguments_.canonical_words();
    for (const Arguments& file : files_) {
        const std::vector<std::string> more = file.canonical_words();
        words.insert(words.end(), more.begin(), more.end());
    }
    return words;
}

std::vector<InputGroup> InputFlags::groups() {
    std::vector<InputGroup> groups = {group_of(arguments_, arguments_)};
    for (Arguments& file : files_) {
        groups.push_back(group_of(file, arguments_));
        // These flags apply only to the file's own inputs, so here they would be silently ignored.
        if (groups.back().inputs.empty() &&
            (file.has("root") || file.has("prefix") || file.has("exclude") ||
             file.has("directory")) &&
            !arguments_.operands().empty()) {
            throw UsageError("--args",
                             "--root, --prefix, --exclude and --directory in a file apply to that "
                             "file's inputs, and it has none");
        }
    }
    std::erase_if(groups, [](const InputGroup& group) { return group.inputs.empty(); });
    return groups;
}

}  // namespace sfxgen
