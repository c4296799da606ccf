#include "input/installer.hpp"

#include <algorithm>

#include "input/link_resolver.hpp"
#include "input/program_kind.hpp"
#include "input/text_file.hpp"
#include "support/error.hpp"
#include "support/path.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

constexpr Size max_text_size = 4 * mib;
constexpr Size head_size = 4 * kib;

std::string read_lines(const std::string& path) {
    const std::string text = as_utf8(read_text_file(path, max_text_size));
    return text.empty() || text.ends_with('\n') ? text : text + '\n';
}

// The program's working folder, with a slash: the archive's top folder, if it has one.
std::string start_folder(const Entries& entries) {
    return top_folder(entries) != nullptr ? entries[0].path + '/' : "";
}

const Entry* resolve(const Entries& entries, const std::string& path) {
    return LinkResolver(entries).resolve(path).entry;
}

void check_runnable(const Entry& entry, const std::string& program, System system) {
    const std::string ending = extension_of(entry.path);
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
        throw Error(program, "is not executable; chmod +x it, or use --chmod");
    }
    if (entry.size > 0 && !suits_windows) {
        const std::string head(as_text(entry.open()->read_at(0, 256)));
        if (head.starts_with("#!") && head.substr(0, head.find('\n')).ends_with('\r')) {
            throw Error(program,
                        "cannot run: its #! line ends in CRLF; convert it to Unix line endings");
        }
    }
}

// A shell takes the CR for a part of each line's last word. The script may be the program, or an
// argument of its interpreter.
void warn_of_crlf(const Words& words, const Entries& entries, const std::string& folder) {
    for (const std::string& word : words) {
        const Entry* entry = resolve(entries, folder + word);
        if (entry == nullptr || entry->size == 0) {
            continue;
        }
        const std::string head(as_text(entry->open()->read_at(0, head_size)));
        const std::string first_line = head.substr(0, head.find('\n'));
        const bool is_shell_script =
            extension_of(entry->path) == ".sh" ||
            (head.starts_with("#!") && first_line.find("sh") != std::string::npos);
        if (is_shell_script && head.find("\r\n") < head.find('\0')) {
            warn(printable(entry->path) +
                 ": has CRLF line ends, which a shell cannot run; convert it to Unix line endings");
        }
    }
}

// Checks the program of --run, --cleanup or --launch, and returns the name to store.
std::string check_program(std::string program, const Entries& entries, System system) {
    program = with_slashes(program);
    if (system == System::windows) {
        std::ranges::replace(program, '\\', '/');
    }
    if (program.starts_with('/') || (system != System::posix && program.find(':') == 1)) {
        return program;
    }
    const std::string start = start_folder(entries);
    const Entry* entry = resolve(entries, start + program);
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
        const std::string folder = printable(start);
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
    program = with_slashes(program);
    if (program.starts_with('/') || program.find(':') == 1) {
        throw Error(program, "is not in the archive; --launch takes a path within the input");
    }
    program = check_program(program.starts_with("./") ? program : "./" + program, entries, system);
    const Entry& entry = *resolve(entries, start_folder(entries) + program);
    if (entry.kind == sfx::file_kind) {
        installer.launched = entry.open();
    }
}

// Once unpacked into the cache, a link that leaves the input dangles or points elsewhere.
void warn_of_links_that_lead_out(const Entries& entries) {
    constexpr Size most_named = 10;
    const LinkResolver resolver(entries);
    Size count = 0;
    for (const Entry& entry : entries) {
        if (entry.kind != sfx::link_kind) {
            continue;
        }
        const Destination destination = resolver.resolve(entry.path);
        const bool is_left_behind = destination.entry == nullptr && !destination.is_root &&
                                    find_status(entry.source).kind != sfx::missing_kind;
        if ((destination.is_outside || is_left_behind) && ++count <= most_named) {
            warn(printable(entry.source) + ": is a link to " + printable(entry.link_target) +
                 ", which leads out of the input; --follow stores what it points to");
        }
    }
    if (count > most_named) {
        warn(counted(count - most_named, "more link leads", "more links lead") +
             " out of the input");
    }
}

std::optional<ProgramKind> kind_of(const Entry& entry) {
    return entry.size > 0 ? program_kind(entry.open()->read_at(0, head_size)) : std::nullopt;
}

// Returns a program for another platform, unless some program runs on this one. A launched script
// may choose among the programs beside it, but at least one has to run.
const Entry* foreign_program(const Entries& entries, std::string_view platform) {
    const Entry* first = nullptr;
    for (const Entry& entry : entries) {
        const bool may_run = (entry.mode & 0100) != 0 || lower_case(entry.path).ends_with(".exe");
        if (const auto kind = may_run ? kind_of(entry) : std::nullopt) {
            if (kind->runs_on(platform)) {
                return nullptr;
            }
            first = first != nullptr ? first : &entry;
        }
    }
    return first;
}

void warn_of_other_platform(const Installer& installer, const Entries& entries,
                            std::string_view platform) {
    if (installer.command.empty() || installer.command[0].find('/') == std::string::npos ||
        installer.command[0].starts_with('/')) {
        return;
    }
    const Entry* program = resolve(entries, start_folder(entries) + installer.command[0]);
    if (program != nullptr && !kind_of(*program) && installer.has_flag(sfx::launcher_flag)) {
        program = foreign_program(entries, platform);
    }
    const auto kind = program != nullptr ? kind_of(*program) : std::nullopt;
    if (kind && !kind->runs_on(platform)) {
        warn(printable(program->path) + ": is a program for " + kind->description() +
             ", but the output is for " + std::string(platform) + "; see --platform");
    }
}

// Only warns: makeself accepts any name, and a later --append may add the script.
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
        warn_of_crlf(words, entries, "");
    } catch (const Error& error) {
        warn(error.what());
    }
}

// An installation that was packed again would bring a record that is not its own.
void refuse_records(const Entries& entries) {
    for (const Entry& entry : entries) {
        if (entry.path.starts_with(sfx::record_prefix)) {
            throw Error(entry.source, "is the record of an installation; --exclude it");
        }
    }
}

}  // namespace

bool Installer::prepares_program() const {
    return !environment.empty() ||
           (!has_flag(sfx::makeself_flag) && std::ranges::any_of(command, [](const auto& word) {
               return word.find("{app}") != std::string::npos;
           }));
}

Installer make_installer(const InstallerOptions& options, const Entries& entries, System system) {
    Installer installer = options.installer;
    if (options.licence_file) {
        installer.licence = read_lines(*options.licence_file);
        if (installer.licence.empty()) {
            throw Error(*options.licence_file, "a licence has to be text, and this is empty");
        }
    }
    if (options.help_header_file) {
        installer.help_header = read_lines(*options.help_header_file);
    }
    if (options.lsm_file) {
        installer.lsm = read_lines(*options.lsm_file);
    }
    if (installer.keeps_record()) {
        refuse_records(entries);
    }
    if (installer.has_flag(sfx::launcher_flag)) {
        check_launched(installer, entries, system);
    }
    for (Words* words : {&installer.command, &installer.cleanup}) {
        if (installer.has_flag(sfx::makeself_flag)) {
            warn_unless_runnable(*words, entries);
            continue;
        }
        if (!words->empty() && !installer.has_flag(sfx::launcher_flag)) {
            words->front() = check_program(words->front(), entries, system);
        }
        if (system != System::windows) {
            warn_of_crlf(*words, entries, start_folder(entries));
        }
    }
    return installer;
}

void warn_unless_portable(const Installer& installer, const Entries& entries,
                          std::string_view platform) {
    if (installer.has_flag(sfx::launcher_flag)) {
        warn_of_links_that_lead_out(entries);
    }
    warn_of_other_platform(installer, entries, platform);
}

}  // namespace sfxgen
