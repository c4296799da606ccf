// The command line that the recipient of a makeself archive types.
#pragma once

#include "programs/commands/options.hpp"

namespace sfx {

// Beside those that every extractor has.
struct MakeselfOptions {
    bool confirms;
    bool skips_cleanup;
    bool hides_progress;
    bool shows_lsm;
    bool as_tar;  // the arguments that are passed on are tar's
    String cleanup_arguments;
};

struct Misuse {
    String argument;  // null if there is none
    Cause cause;
};

constexpr String makeself_help =
    "Usage: % [OPTION]... [--] [ARGUMENT]...\n"
    "Extracts, and runs the archive's script with the arguments\n"
    "  --target DIR         extract there, and keep the files\n"
    "  --keep               keep the files, in the folder that --info names\n"
    "  --noexec             run neither the script nor the cleanup\n"
    "  --noexec-cleanup     do not run the cleanup\n"
    "  --cleanup-args ARGS  pass these to the cleanup, after the script's own\n"
    "  --accept             accept the licence\n"
    "  --confirm            ask before extracting, and before running\n"
    "  --nodiskspace        do not check for space\n"
    "  --noprogress         show no progress\n"
    "  --nox11              open no window; it never does\n"
    "  --chown, --nochown   the files are yours either way\n"
    "  --tar ARGS...        list (t) or extract (x) as tar does, with v, O, p and -C\n"
    "  --list               list the entries\n"
    "  --check              check for damage\n"
    "  --info               describe the archive\n"
    "  --lsm                show its LSM entry\n"
    "  -q, --quiet          say nothing but errors\n"
    "  -h, --help           describe the options\n";

inline Cause why_not_taken(String flag) {
    return same_text(flag, "--ssl-pass-src")      ? "the archive is not encrypted"
           : same_text(flag, "--show-preextract") ? "the archive has no pre-extraction script"
           : same_text(flag, "--verify-sig")
               ? "an archive cannot vouch for itself; use sfxgen --check --verify-key"
           : same_text(flag, "--dumpconf")
               ? "is not offered; use --info"
               : "wrong usage; see --help, or put -- before what is for the script";
}

// The first word that is no flag, and all after it, are the script's.
inline Misuse parse_makeself_options(Options& options, MakeselfOptions& own, char** arguments) {
    bool is_moot = false;
    bool* const switches[] = {&options.quiet,
                              &options.quiet,
                              &options.accepts,
                              &options.keeps,
                              &options.only_extracts,
                              &options.skips_space_check,
                              &own.confirms,
                              &own.skips_cleanup,
                              &own.hides_progress,
                              &own.shows_lsm,
                              &is_moot,
                              &is_moot,
                              &is_moot};
    const Command commands[] = {list_command, check_command, info_command, help_command,
                                help_command};
    for (; *arguments != nullptr && **arguments == '-'; ++arguments) {
        const String flag = *arguments;
        const Size as_switch = number_among(
            flag,
            "-q\0--quiet\0--accept\0--keep\0--noexec\0--nodiskspace\0--confirm\0--noexec-cleanup\0"
            "--noprogress\0--lsm\0--nox11\0--chown\0--nochown\0");
        const Size as_command = number_among(flag, "--list\0--check\0--info\0--help\0-h\0");
        String value = nullptr;
        if (as_switch < sizeof switches / sizeof *switches) {
            *switches[as_switch] = true;
        } else if (as_command < sizeof commands / sizeof *commands) {
            options.command = commands[as_command];
            break;
        } else if ((value = take_value(arguments, "--target")) != nullptr) {
            options.target = value;
        } else if (same_text(flag, "--cleanup-args") && arguments[1] != nullptr) {
            own.cleanup_arguments = *++arguments;
        } else if (number_among(flag, "--\0--tar\0") < 2) {
            own.as_tar = flag[2] != 0;
            ++arguments;
            break;
        } else {
            return {flag, why_not_taken(flag)};
        }
    }
    options.passed_on = arguments;
    return {options.quiet && own.confirms ? "--confirm" : nullptr, "cannot be quiet"};
}

}  // namespace sfx
