// The command line of every extractor but the bare one.
#pragma once

#include "text.hpp"

namespace sfx {

enum Verb { extract_verb, list_verb, check_verb, info_verb, stdout_verb, help_verb };

struct Options {
    Verb verb;
    String target;  // null for the current folder
    bool force;
    bool quiet;
    bool keeps_permissions;
    bool skips_space_check;
    bool follows_links;
    // For a patch.
    String base;
    // For an installer.
    bool only_extracts;
    bool keeps;
    bool accepts;
    char** passed_on;  // the arguments after --, or null
};

// The number of the argument among the words, each of which ends in a zero; or else their count.
inline Size number_among(String argument, String words) {
    Size number = 0;
    for (; *words != 0 && !same_text(argument, words); words += text_size(words) + 1) {
        ++number;
    }
    return number;
}

// `arguments` ends in a null pointer, like argv. Returns the one that makes no sense, if any.
inline String parse_options(Options& options, char** arguments) {
    bool* const switches[] = {&options.quiet,
                              &options.quiet,
                              &options.force,
                              &options.keeps_permissions,
                              &options.skips_space_check,
                              &options.follows_links,
                              &options.only_extracts,
                              &options.keeps,
                              &options.accepts};
    String* const values[] = {&options.target, &options.target, &options.base};
    while (*arguments != nullptr) {
        const String argument = *arguments++;
        const Size as_switch =
            number_among(argument,
                         "-q\0--quiet\0--force\0--same-permissions\0--nodiskspace\0"
                         "--keep-directory-symlink\0--noexec\0--keep\0--accept\0");
        const Size as_value = number_among(argument, "-C\0--target\0--base\0");
        const Size as_verb = number_among(argument, "--list\0--check\0--info\0--stdout\0--help\0");
        if (as_switch < sizeof switches / sizeof *switches) {
            *switches[as_switch] = true;
        } else if (as_value < sizeof values / sizeof *values && *arguments != nullptr &&
                   **arguments != 0) {
            *values[as_value] = *arguments++;
        } else if (as_verb < help_verb && options.verb == extract_verb) {
            options.verb = static_cast<Verb>(as_verb + 1);
        } else if (same_text(argument, "--")) {
            options.passed_on = arguments;
            break;
        } else {
            return argument;
        }
    }
    return nullptr;
}

}  // namespace sfx
