#include "commands/depfile.hpp"

#include <set>

#include "commands/outputs.hpp"
#include "support/path.hpp"

namespace sfxgen {
namespace {

// For these, Make has no escape that works in every place.
bool lacks_escape(std::string_view name, Size at) {
    const std::string_view anywhere = ";=|\\*[";
    const std::string_view at_the_end = ") &";
    return static_cast<Byte>(name[at]) < ' ' || anywhere.find(name[at]) != std::string::npos ||
           (at + 1 == name.size() && at_the_end.find(name[at]) != std::string::npos);
}

// Make expands wildcards, so a ? stands for a character that it cannot be given. Ninja finds no
// file by such a name, and so always runs the command.
std::string escaped(const std::string& name, bool is_target) {
    std::string text = name.starts_with('~') ? "./" : "";
    for (Size at = 0; at < name.size(); ++at) {
        const char character = lacks_escape(name, at) ? '?' : name[at];
        const bool is_drive = at == 1 && is_separator('\\');
        if (character == ' ' || character == '#' || (character == ':' && !is_drive) ||
            (character == '%' && is_target)) {
            text += '\\';
        }
        text.append(character == '$' ? 2 : 1, character);
    }
    return text;
}

// Relative if it was, so that a rule for a generated input is found. A folder ends in "/.", or Make
// would try to link the folder assets from assets.c.
std::string as_in_a_makefile(const std::string& path, bool is_folder) {
    std::string text = with_slashes(path) + '/';
    for (Size at = 0; (at = text.find("/./")) != std::string::npos;) {
        text.erase(at, 2);
    }
    text.erase(text.find_last_not_of('/') + 1);
    text += is_folder ? "/." : "";
    return text.starts_with("./") ? text.substr(2) : text;
}

// Make follows a link, so a change of the link itself shows only in its folder.
void add_sources(std::set<std::string>& paths, const Entries& entries) {
    for (const Entry& entry : entries) {
        if (!entry.spooled && !entry.source.empty() && entry.kind != sfx::link_kind) {
            paths.insert(as_in_a_makefile(entry.source, entry.kind == sfx::folder_kind));
        }
    }
}

}  // namespace

std::string dependency_rules(const Command& command, const Entries& entries) {
    std::set<std::string> paths;
    add_sources(paths, entries);
    for (const std::string& base : command.bases) {
        ScanOptions options;
        options.outputs = command.scan.outputs;
        add_sources(paths, scan({base == "-" ? "./-" : base}, options));
    }
    // A folder whose contents are the input has no entry.
    for (const auto& named : {command.inputs, command.bases, side_files(command)}) {
        for (const std::string& path : named) {
            if (is_folder(path) || is_regular_file(path)) {
                paths.insert(as_in_a_makefile(path, is_folder(path)));
            }
        }
    }
    std::string text = escaped(with_slashes(command.output), true) + ':';
    for (const std::string& path : paths) {
        text += " \\\n  " + escaped(path, false);
    }
    text += '\n';
    for (const std::string& path : paths) {
        text += '\n' + escaped(path, true) + ":\n";
    }
    return text;
}

}  // namespace sfxgen
