#include "input/installer.hpp"

#include <algorithm>
#include <filesystem>
#include <regex>

#include "input/text_file.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

namespace fs = std::filesystem;

constexpr Size max_text_size = 4 * mib;
constexpr int max_links = 40;

std::string read_lines(const std::string& path) {
    const std::string text = as_utf8(read_text_file(path, max_text_size));
    return text.empty() || text.ends_with('\n') ? text : text + '\n';
}

std::string read_licence(const std::string& path) {
    std::string text = read_lines(path);
    if (text.empty()) {
        throw Error(path, "a licence has to be text, and this is empty");
    }
    return text;
}

// Where the program starts: in the top folder, if that is all there is.
fs::path start_folder(const Entries& entries) {
    return top_folder(entries) != nullptr ? entries[0].path : "";
}

// The entry that the path leads to through the archive's own links, or null. A link to an absolute
// path is returned itself.
const Entry* resolve(const Entries& entries, const fs::path& path, int links_left = max_links) {
    const Entry* entry = nullptr;
    fs::path reached;
    for (const fs::path& part : path) {
        if (part == "." || (part == ".." && !reached.empty())) {
            reached = part == "." ? reached : reached.parent_path();
            entry = nullptr;
            continue;
        }
        const auto found = std::ranges::find(entries, (reached / part).string(), &Entry::path);
        entry = found != entries.end() ? &*found : nullptr;
        if (entry != nullptr && entry->kind == sfx::link_kind &&
            !entry->link_target.starts_with('/')) {
            entry = links_left > 0 ? resolve(entries, reached / entry->link_target, links_left - 1)
                                   : nullptr;
        }
        if (entry == nullptr || entry->kind == sfx::link_kind) {
            return entry;
        }
        reached = entry->path;
    }
    return entry;
}

void check_runnable(const Entry& entry, const std::string& program, System system) {
    const std::string ending = lower_case(fs::path(entry.path).extension().string());
    const bool suits_windows =
        ending == ".exe" || ending == ".com" || ending == ".bat" || ending == ".cmd";
    const bool suits_posix = (entry.mode & 0100) != 0;
    if (entry.kind == sfx::folder_kind) {
        throw Error(program, "is a folder, not an executable file");
    }
    if (system == System::windows && !suits_windows) {
        throw Error(program,
                    "is not executable on Windows, which runs .exe, .com, .bat and .cmd files");
    }
    if (entry.kind == sfx::file_kind && !suits_posix &&
        (system == System::posix || !suits_windows)) {
        throw Error(program, "is not executable; chmod +x it");
    }
    if (entry.size > 0 && !suits_windows) {
        const std::string head(as_text(entry.open()->read_at(0, 256)));
        if (head.starts_with("#!") && head.substr(0, head.find('\n')).ends_with('\r')) {
            throw Error(program,
                        "cannot run: its #! line ends in CRLF; convert it to Unix line endings");
        }
    }
}

// Returns the name to store.
std::string check_program(std::string program, const Entries& entries, System system) {
    if (system == System::windows) {
        std::ranges::replace(program, '\\', '/');
    }
    if (program.starts_with('/') || (system != System::posix && program.find(':') == 1)) {
        return program;
    }
    const fs::path start = start_folder(entries);
    const Entry* entry = resolve(entries, start / program);
    if (program.find('/') == std::string::npos) {
        // Anything else is looked for in the recipient's PATH.
        if (entry == nullptr || entry->kind == sfx::folder_kind) {
            if (program.find_first_of(". ") != std::string::npos && !program.ends_with(".exe")) {
                warn(printable(program) +
                     ": not in the archive, so it will be looked for in the recipient's PATH; "
                     "arguments go in --run-arg");
            }
            return program;
        }
        program = "./" + program;
    }
    if (entry == nullptr) {
        const std::string folder = printable(start.string()) + '/';
        throw Error(program, resolve(entries, program) != nullptr
                                 ? "is looked for in " + folder + ", so leave that out of its path"
                                 : "is not in the archive; it is looked for in " +
                                       (start.empty() ? "its top level" : folder));
    }
    check_runnable(*entry, program, system);
    return program;
}

void check_launched(Installer& installer, const Entries& entries, System system) {
    std::string& program = installer.command.at(0);
    if (fs::path(program).is_absolute() || program.find(':') == 1) {
        throw Error(program, "is not in the archive; --launch takes a path within the input");
    }
    program = check_program(program.starts_with("./") ? program : "./" + program, entries, system);
    const Entry& entry = *resolve(entries, start_folder(entries) / program);
    if (entry.kind == sfx::file_kind) {
        installer.launched_head = entry.open()->read_at(0, 4 * kib);
    }
}

// makeself takes any name, and a later --append may bring the script.
void warn_unless_runnable(const Words& words, const Entries& entries) {
    if (words.empty() || !words[0].starts_with("./") ||
        words[0].find_first_of("$`\\") != std::string::npos) {
        return;
    }
    try {
        const Entry* entry = resolve(entries, words[0]);
        if (entry == nullptr) {
            throw Error(words[0], "is not in the archive");
        }
        check_runnable(*entry, words[0], System::posix);
    } catch (const Error& error) {
        warn(error.what());
    }
}

}  // namespace

Installer make_installer(const InstallerOptions& options, const Entries& entries, System system) {
    Installer installer = options.installer;
    if (options.licence_file) {
        installer.licence = read_licence(*options.licence_file);
    }
    if (options.help_header_file) {
        installer.help_header = read_lines(*options.help_header_file);
    }
    if (options.lsm_file) {
        installer.lsm = read_lines(*options.lsm_file);
    }
    if (installer.has_flag(sfx::launcher_flag)) {
        check_launched(installer, entries, system);
        return installer;
    }
    for (Words* words : {&installer.command, &installer.cleanup}) {
        if (installer.has_flag(sfx::makeself_flag)) {
            warn_unless_runnable(*words, entries);
        } else if (!words->empty()) {
            words->front() = check_program(words->front(), entries, system);
        }
    }
    return installer;
}

std::string checked_target(const std::string& target) {
    static const std::regex variables(R"(\$\$|\$[A-Za-z_]\w*|\$\{[A-Za-z_]\w*\})");
    if (target.empty() || target.size() > sfx::max_path_size) {
        throw UsageError("--target", "is empty or too long");
    }
    if (std::regex_replace(target, variables, "").find('$') != std::string::npos) {
        throw UsageError("--target", "can hold $NAME, ${NAME} and $$, but no other use of $");
    }
    return target;
}

}  // namespace sfxgen
