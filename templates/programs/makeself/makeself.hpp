// The program of an archive that stands in for one of makeself's. It travels only in Linux stubs.
#pragma once

#include "programs/extractor/extractor.hpp"
#include "programs/makeself/script.hpp"
#include "programs/makeself/tar.hpp"
#include "programs/makeself/trailing_bytes.hpp"

namespace sfx {

// Answered by the stub. The script may then unmount what the archive came on.
void close_own_file();  // NOLINT(readability-redundant-declaration): its answer may come first

constexpr int private_mask = 077;

enum Note { help_header_note, lsm_note, date_note };

inline String note_of(const Installer& installer, Note note) {
    Reader notes = installer.notes;
    for (int skipped = 0; skipped < note; ++skipped) {
        notes.string();
    }
    return notes.string();
}

// The end of the input is no. An empty line is yes, if there is such a thing as the usual answer.
inline bool is_agreed(Run& run, String question, String subject, bool has_usual) {
    Text answer;
    do {
        run.say(question, subject);
        if (!read_answer(answer)) {
            return false;
        }
        if (is_yes(answer) || (has_usual && answer.size == 0)) {
            return true;
        }
    } while (number_among(answer.bytes, "n\0no\0") == 2);
    return false;
}

// All that may end a run before anything is written. Signals are not caught yet.
inline int admit(Run& run, Installer& installer, const MakeselfOptions& own) {
    const Options& options = run.options;
    const bool is_target_named = options.target != nullptr || installer.has_flag(keeps_files_flag);
    if (require_rights(run, installer) != 0 ||
        (keeps_files(options, installer) && options.target == nullptr &&
         use_default_target(run, installer) != 0) ||
        run.check_target("--target", failure_status) != 0) {
        return failure_status;
    }
    // The current folder always exists, so whoever names it means it.
    Status there{};
    if (options.target != nullptr && installer.has_flag(no_overwrite_flag) &&
        !(is_target_named && same_text(options.target, ".")) &&
        examine(options.target, there, true) == 0 && there.kind == folder_kind) {
        return complain(options.target, "exists already; choose another with --target DIR",
                        failure_status);
    }
    say_lines(run, installer.licence);
    if (*installer.licence != 0 && !options.accepts &&
        !is_agreed(run, "\nDo you accept this licence? [y/n] ", "", false)) {
        return run.fail_for("the licence was not accepted; --accept says yes");
    }
    if (own.confirms &&
        !is_agreed(run, "Extract into %? [Y/n] ",
                   options.target != nullptr ? options.target : "a temporary folder", true)) {
        return run.fail_for("not confirmed, so nothing was extracted");
    }
    run.say(options.quiet ? "" : "Extracting %\n", installer.label);
    return vouch_for_installer(run, installer);
}

inline int run_scripts(Run& run, const Installer& installer, const MakeselfOptions& own) {
    Reader words = installer.command.words;
    int status = 0;
    if (installer.command.word_count > 0 &&
        (!own.confirms || is_agreed(run, "Run %? [Y/n] ", words.string(), true))) {
        status = run_script(run, installer, installer.command, nullptr, run.options.passed_on);
    }
    if (installer.cleanup.word_count > 0 && !own.skips_cleanup && !interrupted()) {
        run_script(run, installer, installer.cleanup, own.cleanup_arguments, nullptr);
    }
    return interrupted() && status == 0 ? run.fail_for(was_interrupted) : status;
}

inline int install(Run& run, Installer& installer, const MakeselfOptions& own, Size user_mask) {
    int status = admit(run, installer, own);
    catch_signals();
    if (status == 0 && run.options.target == nullptr) {
        status = use_temporary_folder(run, installer);
    }
    run.options.keeps_permissions = true;
    status = status != 0 ? status : extract_like_tar(run, user_mask);
    if (status == 0 && !run.options.only_extracts) {
        close_own_file();
        status = run_scripts(run, installer, own);
    }
    if (installer.is_temporary) {
        remove_tree(installer.folder);
    }
    return status;
}

inline int describe_makeself(Run& run, const Installer& installer) {
    const Command command = run.options.command;
    if (command == help_command) {
        say_lines(run, note_of(installer, help_header_note));
        run.say(makeself_help, run.name);
    } else if (command == list_command) {
        run.say("Target: %\n", installer.default_target);
        list_like_tar(run, true);
    } else if (command == extract_command) {
        const String lsm = note_of(installer, lsm_note);
        say_lines(run, *lsm != 0 ? lsm : "It has no LSM entry.\n");
    } else if (vouch_for_installer(run, installer) != 0) {
        return failure_status;
    } else {
        const String date = note_of(installer, date_note);
        run.say(command == info_command && *date != 0 ? "Packaged: %\n" : "", date);
        run.say(command == info_command && !installer.has_flag(keeps_files_flag)
                    ? "Kept: only with --keep or --target\n"
                    : "",
                "");
        return inspect(run);
    }
    return run.output_status();
}

// makeself checks the size for --check, and before it extracts unless SETUP_NOCHECK is 1.
inline bool checks_size(const Options& options, const MakeselfOptions& own) {
    const String waiver = variable("SETUP_NOCHECK");
    return options.command == check_command ||
           (options.command == extract_command && !own.shows_lsm && !own.as_tar &&
            (waiver == nullptr || !same_text(waiver, "1")));
}

// Wrong usage has the status 1, as it has there. `has_grown` tells of bytes behind an age file,
// which `source` does not show.
inline int act_as_makeself(const Source& source, char** arguments, bool has_grown) {
    Extractor extractor{};
    Run& run = extractor.run;
    Installer& installer = extractor.installer;
    run.name = *arguments;
    run.archive.source = source;
    MakeselfOptions own{};
    const Misuse misuse = parse_makeself_options(run.options, own, arguments + 1);
    if (misuse.argument != nullptr) {
        return complain(misuse.argument, misuse.cause, failure_status);
    }
    const Cause cause = open_without_base(extractor);
    if (cause != nullptr || !installer.has_default_target()) {
        // NOLINTNEXTLINE(clang-analyzer-unix.Malloc): the index is held until the process ends
        return run.fail_for(cause != nullptr ? cause : damaged);
    }
    if (checks_size(run.options, own) &&
        (has_grown || has_trailing_bytes(run.archive, installer))) {
        return run.fail_for(grown);
    }
    run.content.shows_progress &= !own.hides_progress && !installer.has_flag(no_progress_flag);
    const Size user_mask = exchange_umask(private_mask);
    const Size mask = installer.has_flag(keeps_umask_flag) ? user_mask : private_mask;
    exchange_umask(mask);
    if (own.as_tar) {
        catch_signals();
        return vouch_for_installer(run, installer) != 0 ? failure_status : act_as_tar(run, mask);
    }
    return run.options.command != extract_command || own.shows_lsm
               ? describe_makeself(run, installer)
               : install(run, installer, own, user_mask);
}

// In the place of run_extractor.
inline int run_makeself(const Source& source, char** arguments) {
    return act_as_makeself(source, arguments, false);
}

}  // namespace sfx
