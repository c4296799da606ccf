// The extractor's command line.
#pragma once

#include "extractor/text.hpp"

namespace sfx {

enum Action { extract_action, list_action, check_action, info_action, stdout_action, help_action };

struct Options {
    Action action;
    String target;  // null for the current folder
    bool force;
    bool quiet;
#if SFX_INSTALLER
    bool only_extracts;
    bool keeps;
    bool accepts;
    char** passed_on;  // the arguments after --, or null
#endif
#if SFX_PATCH
    String base;
#endif
};

inline Options options;

// Says so and exits with 2. Each program defines it in its own way.
[[noreturn]] void reject_usage(String argument);

// `arguments` ends in a null pointer, like argv.
inline void parse_options(char** arguments) {
    const String action_flags[] = {"--list", "--check", "--info", "--stdout", "--help"};
    while (*arguments != nullptr) {
        const String argument = *arguments++;
        if (same_text(argument, "-C") || same_text(argument, "--target")) {
            options.target = *arguments++;
            if (options.target == nullptr || *options.target == 0) {
                reject_usage(argument);
            }
        } else if (same_text(argument, "-q") || same_text(argument, "--quiet")) {
            options.quiet = true;
        } else if (same_text(argument, "--force")) {
            options.force = true;
#if SFX_INSTALLER
        } else if (same_text(argument, "--noexec")) {
            options.only_extracts = true;
        } else if (same_text(argument, "--keep")) {
            options.keeps = true;
        } else if (same_text(argument, "--accept")) {
            options.accepts = true;
        } else if (same_text(argument, "--")) {
            options.passed_on = arguments;
            return;
#else
        } else if (same_text(argument, "--noexec")) {
            // Nothing would run anyway.
#endif
#if SFX_PATCH
        } else if (same_text(argument, "--base") && *arguments != nullptr && **arguments != 0) {
            options.base = *arguments++;
#endif
        } else {
            int flag = 0;
            while (flag < help_action && !same_text(argument, action_flags[flag])) {
                ++flag;
            }
            if (flag == help_action || options.action != extract_action) {
                reject_usage(argument);
            }
            options.action = static_cast<Action>(flag + 1);
        }
    }
}

}  // namespace sfx
