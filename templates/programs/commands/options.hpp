// The command line of every extractor but the bare one.
#pragma once

#include "text.hpp"

namespace sfx {

enum Command {
    extract_command,
    list_command,
    check_command,
    info_command,
    stdout_command,
    help_command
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

// `arguments` ends in a null pointer, like argv, and the paths are gathered at its start. Returns
// the one that makes no sense, if any.
inline String parse_options(Options& options, char** arguments) {
    bool* const switches[] = {&options.quiet,
                              &options.quiet,
                              &options.lists_long,
                              &options.lists_long,
                              &options.force,
                              &options.keeps_permissions,
                              &options.skips_space_check,
                              &options.follows_links,
                              &options.only_extracts,
                              &options.keeps,
                              &options.accepts,
                              &options.keeps_changes};
    char** paths = arguments;
    options.paths = paths;
    for (; *arguments != nullptr; ++arguments) {
        const String argument = *arguments;
        const Size as_switch =
            number_among(argument,
                         "-q\0--quiet\0-l\0--long\0--force\0--same-permissions\0--nodiskspace\0"
                         "--keep-directory-symlink\0--noexec\0--keep\0--accept\0--keep-changes\0");
        const Size as_command =
            number_among(argument, "--list\0--check\0--info\0--stdout\0--help\0-h\0");
        String value = nullptr;
        if (as_switch < sizeof switches / sizeof *switches) {
            *switches[as_switch] = true;
        } else if ((value = take_value(arguments, "-C")) != nullptr ||
                   (value = take_value(arguments, "--target")) != nullptr) {
            options.target = value;
        } else if ((value = take_value(arguments, "--base")) != nullptr) {
            options.base = value;
        } else if (as_command <= help_command && options.command == extract_command) {
            options.command = static_cast<Command>(smaller(as_command + 1, help_command));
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
