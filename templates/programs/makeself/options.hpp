// The command line that the recipient of a makeself archive types.
#pragma once

#include "programs/commands/options.hpp"

namespace sfx {

struct BadArgument {
    String argument;  // null if the command line is valid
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

inline Cause why_unsupported(String flag) {
    return same_text(flag, "--ssl-pass-src")      ? "the archive is not encrypted"
           : same_text(flag, "--show-preextract") ? "the archive has no pre-extraction script"
           : same_text(flag, "--verify-sig")
               ? "a forgery could skip this check; use sfxgen --check --verify-key"
           : same_text(flag, "--dumpconf")
               ? "is not offered; use --info"
               : "wrong usage; see --help, or put -- before what is for the script";
}

// The first word that is no flag, and all after it, are the script's.
inline BadArgument parse_makeself_options(Options& options, char** arguments) {
    bool* const switches[] = {&options.confirms, &options.skips_cleanup, &options.hides_progress,
                              &options.shows_lsm};
    for (; *arguments != nullptr && **arguments == '-'; ++arguments) {
        const String flag = *arguments;
        const Command named = command_named(flag);
        if (named != extract_command && named != stdout_command) {
            options.command = named;
            break;
        }
        if (number_among(flag, "--\0--tar\0") < 2) {
            options.as_tar = flag[2] != 0;
            ++arguments;
            break;
        }
        const Size number =
            number_among(flag, "--confirm\0--noexec-cleanup\0--noprogress\0--lsm\0");
        const bool is_ignored = number_among(flag, "--nox11\0--chown\0--nochown\0") < 3;
        if (number < sizeof switches / sizeof *switches) {
            *switches[number] = true;
        } else if (same_text(flag, "--cleanup-args") && arguments[1] != nullptr) {
            options.cleanup_arguments = *++arguments;
        } else if (!is_ignored && !take_flag(options, arguments, first_shared_flag)) {
            return {flag, why_unsupported(flag)};
        }
    }
    options.passed_on = arguments;
    return {options.quiet && options.confirms ? "--confirm" : nullptr, "cannot be quiet"};
}

}  // namespace sfx
