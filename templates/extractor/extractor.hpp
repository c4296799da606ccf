// The extractor's actions, for the stubs, `sfxgen --extract` and all source but the shortest.
#pragma once

#include "extractor/staging.hpp"
#include "extractor/survey.hpp"
#if SFX_INSTALLER
#include "extractor/installer.hpp"
#endif
#if SFX_PATCH
#include "extractor/patching.hpp"
#endif

namespace sfx {

#if SFX_THREADS
inline Size failure_count = 0;
#endif

[[noreturn]] inline void fail(String subject, Cause cause) {
#if SFX_THREADS
    // The first failure ends the process; later ones are only its echoes.
    while (fetch_add(failure_count, 1) != 0) {
        pause_briefly();
    }
    erase_progress();
#endif
    discard_staged();
#if SFX_INSTALLER
    remove_temporary_folder();
#endif
    complain(subject, cause);
    stop(1);
}

[[noreturn]] inline void reject_usage(String argument) {
    complain(argument, "wrong usage; see --help");
    stop(2);
}

inline void show_help() {
    say("Usage: % [-C|--target DIR] [--force] [-q|--quiet]\n"
        "  or: --list, --check, --info, --stdout\n",
        archive_name);
#if SFX_INSTALLER
    say("Installer: [--noexec] [--keep] [--accept] [-- ARGS...]\n", "");
#endif
#if SFX_PATCH
    say("Patch: --base OLD\n", "");
#endif
}

inline bool holds_one_file() {
    return !has_tree || (archive.entries.count == 1 && archive.entries.items->kind == file_kind);
}

inline void show_settings() {
#if SFX_INSTALLER
    describe_installer();
#endif
#if SFX_PATCH
    if (patch.is_present) {
        say("Patch: needs the older version (--base)\n", "");
    }
#endif
}

inline void list_entries() {
    show_settings();
    for (const Entry& entry : archive.entries) {
        Text path;
        append_path(path, entry, false);
        say(entry.is_folder() ? "-\t%/\n"
            : entry.is_link() ? "-\t%"
                              : "#\t%\n",
            path.bytes, entry.size);
        if (entry.is_link()) {
            say(" -> %\n", entry.link_target);
        }
    }
}

inline void show_info() {
    show_settings();
    say("Entries: #\nBytes: #\n", "", archive.entries.count, archive.total_size);
}

inline void extract() {
#if SFX_PATCH
    guard_base();
#endif
    survey_target();
    write_entries();
#if SFX_PATCH
    remove_obsolete();
#endif
    Size written = 0;
    Size top_count = 0;
    for (const Entry& entry : archive.entries) {
        written += entry.state == to_write ? 1 : 0;
        top_count += entry.is_at_top() ? 1 : 0;
    }
    if (options.quiet) {
        return;
    }
    const Size count = archive.entries.count;
    const Text top =
        top_count == 1 ? path_of(*archive.entries.items) : format("%", target_folder());
    if (written == 0 && count > 0) {
        say("% is already there\n", top.bytes);
    } else if (holds_one_file()) {
        say("Wrote % (# bytes)\n", top.bytes, archive.total_size);
    } else {
        say(written == count ? "Wrote % (# entries)\n" : "Wrote % (# entries; # already there)\n",
            top.bytes, written, count - written);
    }
}

// For --check, where decoding is all, and --stdout.
inline void pass_on_piece(Entry& /*entry*/, Size /*offset*/, const Byte* bytes, Size size) {
    if (options.action == stdout_action) {
        write_output(bytes, size);
    }
}

// Does what `options` says with the open archive.
inline void perform_action() {
    if (options.target != nullptr && format("%", options.target).size - 1 >= max_path_size) {
        complain("--target", "is empty or too long");
        stop(2);
    }
    if (options.action == stdout_action && !holds_one_file()) {
        complain("--stdout", "needs an archive of one file");
        stop(2);
    }
#if SFX_PATCH
    check_base();
#endif
    if (options.action == extract_action) {
        extract();
    } else if (options.action == list_action) {
        list_entries();
    } else if (options.action == info_action) {
        show_info();
    } else {
        unpack(to_write, pass_on_piece);
        if (options.action == check_action && !options.quiet) {
            say("% is intact\n", archive_name);
        }
    }
}

// The whole life of a self-extracting program. `arguments` is argv.
inline void run_extractor(char** arguments) {
    archive_name = *arguments;
    parse_options(arguments + 1);
    if (options.action == help_action) {
        show_help();
        return;
    }
    open_archive();
#if SFX_INSTALLER
    introduce_installer();
#endif
    catch_signals();
#if SFX_INSTALLER
    prepare_run();
#endif
    perform_action();
#if SFX_INSTALLER
    finish_run();
#endif
}

}  // namespace sfx
