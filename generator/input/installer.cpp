#include "input/installer.hpp"

#include <algorithm>
#include <filesystem>

#include "input/text_file.hpp"
#include "support/error.hpp"

namespace sfxgen {
namespace {

namespace fs = std::filesystem;

constexpr Size max_licence_size = 4 * mib;
constexpr int max_links = 40;

std::string read_licence(const std::string& path) {
    std::string text = as_utf8(read_text_file(path, max_licence_size));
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
        throw Error(program, "is not executable; chmod +x it, or name its interpreter with --run");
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
        throw Error(program,
                    "is not in the archive; --run looks in " +
                        (start.empty() ? "its top level" : printable(start.string()) + '/'));
    }
    check_runnable(*entry, program, system);
    return program;
}

}  // namespace

Installer make_installer(const InstallerOptions& options, const Entries& entries, System system) {
    Installer installer{options.label,
                        options.licence_file ? read_licence(*options.licence_file) : "",
                        options.command};
    if (!installer.command.empty()) {
        installer.command[0] = check_program(installer.command[0], entries, system);
    }
    return installer;
}

}  // namespace sfxgen
