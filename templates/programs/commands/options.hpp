// The command line of the extractors. The source for one file has a parser of its own, to keep it
// short.
#pragma once

#include "text.hpp"

namespace sfx {

enum Command {
    extract_command,
    list_command,
    check_command,
    info_command,
    stdout_command,
    help_command,
    // For an application.
    verify_command,
    uninstall_command
};

struct Options {
    Command command;
    String target;  // null for the current folder
    bool force;
    bool quiet;
    bool keeps_permissions;
    bool skips_space_check;
    bool follows_links;
    bool lists_long;
    const String* paths;  // to choose
    Size path_count;
    // For a patch.
    String base;
    bool keeps_changes;
    // For an installer.
    bool only_extracts;
    bool keeps;
    bool accepts;
    char** passed_on;  // the arguments after --, or null
    // For a --makeself archive.
    bool confirms;
    bool skips_cleanup;
    bool hides_progress;
    bool shows_lsm;
    bool as_tar;  // the arguments that are passed on are tar's
    String cleanup_arguments;
};

constexpr String extractor_help =
    "Usage: % [OPTION]... [PATH]...\n"
    "Extracts all, or each PATH, which may hold * ? [a-z]\n"
    "  -C, --target DIR          extract there\n"
    "  --force                   replace files that differ\n"
    "  --same-permissions        ignore the umask\n"
    "  --keep-directory-symlink  follow a link to a folder\n"
    "  --nodiskspace             do not check for space\n"
    "  --stdout                  write to standard output\n"
    "  --list                    list the entries\n"
    "  -l, --long                list with modes and times\n"
    "  --check                   check for damage\n"
    "  --info                    describe the archive\n"
    "  -q, --quiet               say nothing but errors\n"
    "  -h, --help                describe the options\n";

// Of the flag `name`, as in `--name=VALUE` or `--name VALUE`; null if it is another, or has none.
inline String take_value(char**& arguments, String name) {
    const String rest = after_prefix(*arguments, name);
    const String value = rest == nullptr ? rest
                         : *rest == '='  ? rest + 1
                         : *rest == 0    ? arguments[1]
                                         : "";
    if (value == nullptr || *value == 0) {
        return nullptr;
    }
    arguments += *rest == 0 ? 1 : 0;
    return value;
}

// makeself takes the flags of the table from this one on, and has some more of its own.
constexpr int first_shared_flag = 6;

// Takes --target, or a flag of the table from `first` on. Returns false for any other argument.
inline bool take_flag(Options& options, char**& arguments, Size first) {
    bool* const switches[] = {&options.lists_long,
                              &options.lists_long,
                              &options.force,
                              &options.keeps_permissions,
                              &options.follows_links,
                              &options.keeps_changes,
                              &options.quiet,
                              &options.quiet,
                              &options.skips_space_check,
                              &options.only_extracts,
                              &options.keeps,
                              &options.accepts};
    const Size number = number_among(
        *arguments,
        "-l\0--long\0--force\0--same-permissions\0--keep-directory-symlink\0--keep-changes\0"
        "-q\0--quiet\0--nodiskspace\0--noexec\0--keep\0--accept\0");
    if (number >= first && number < sizeof switches / sizeof *switches) {
        return *switches[number] = true;
    }
    const String target = take_value(arguments, "--target");
    options.target = target != nullptr ? target : options.target;
    return target != nullptr;
}

// Gives `extract_command` if the argument names none.
inline Command command_named(String argument) {
    const Size number = number_among(argument, "--list\0--check\0--info\0--stdout\0--help\0-h\0");
    return number <= help_command ? static_cast<Command>(smaller(number + 1, help_command))
                                  : extract_command;
}

// `arguments` ends in a null pointer, like argv, and the paths are gathered at its start. Returns
// the one that makes no sense, if any. `take_own` knows the flags that only some extractors have.
inline String parse_options(Options& options, char** arguments,
                            bool (*take_own)(Options& options, String argument)) {
    char** paths = arguments;
    options.paths = paths;
    for (; *arguments != nullptr; ++arguments) {
        const String argument = *arguments;
        const Command named = command_named(argument);
        String value = nullptr;
        if (take_own(options, argument) || take_flag(options, arguments, 0)) {
            continue;
        }
        if ((value = take_value(arguments, "-C")) != nullptr) {
            options.target = value;
        } else if ((value = take_value(arguments, "--base")) != nullptr) {
            options.base = value;
        } else if (named != extract_command && options.command == extract_command) {
            options.command = named;
        } else if (same_text(argument, "--")) {
            options.passed_on = arguments + 1;
            break;
        } else if (*argument != '-' && *argument != 0) {
            paths[options.path_count++] = *arguments;
        } else {
            return argument;
        }
    }
    options.command =
        options.lists_long && options.command == extract_command ? list_command : options.command;
    return nullptr;
}

}  // namespace sfx
