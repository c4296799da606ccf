// The extractor of a --makeself archive, which behaves like makeself's. Only Linux stubs have it.
#pragma once

#include "programs/extractor/extractor.hpp"
#include "programs/makeself/script.hpp"
#include "programs/makeself/tar.hpp"
#include "programs/makeself/trailing_bytes.hpp"

namespace sfx {

// Implemented by the stub. Closing the archive lets the script unmount the medium that holds it.
void close_own_file();  // NOLINT(readability-redundant-declaration): the definition may come first

constexpr int private_mask = 077;

enum Note { help_header_note, lsm_note, date_note };

inline String note_of(const Installer& installer, Note note) {
    Reader notes = installer.notes;
    for (int skipped = 0; skipped < note; ++skipped) {
        notes.string();
    }
    return notes.string();
}

// Repeats the question until the answer is yes or no. The end of the input means no.
inline bool ask_yes_no(Run& run, String question, String subject, bool defaults_to_yes) {
    Text answer;
    do {
        run.say(question, subject);
        if (!read_answer(answer)) {
            return false;
        }
        if (is_yes(answer) || (defaults_to_yes && answer.size == 0)) {
            return true;
        }
    } while (number_among(answer.bytes, "n\0no\0") == 2);
    return false;
}

// The checks and prompts that may end a run before anything is written. Signals are not caught yet.
inline int run_prechecks(Run& run, Installer& installer) {
    const Options& options = run.options;
    const bool is_target_named = options.target != nullptr || installer.has_flag(keeps_files_flag);
    if (require_root(run, installer) != 0 ||
        (keeps_files(options, installer) && options.target == nullptr &&
         use_default_target(run, installer) != 0) ||
        run.check_target("--target", failure_status) != 0) {
        return failure_status;
    }
    // --nooverwrite does not apply to an explicit ".", since the current folder always exists.
    Status there{};
    if (options.target != nullptr && installer.has_flag(no_overwrite_flag) &&
        !(is_target_named && same_text(options.target, ".")) &&
        examine(options.target, there, true) == 0 && there.kind == folder_kind) {
        return complain(options.target, "exists already; choose another with --target DIR",
                        failure_status);
    }
    say_lines(run, installer.licence);
    if (*installer.licence != 0 && !options.accepts &&
        !ask_yes_no(run, "\nDo you accept this licence? [y/n] ", "", false)) {
        return run.fail_for("the licence was not accepted; --accept says yes");
    }
    if (options.confirms &&
        !ask_yes_no(run, "Extract into %? [Y/n] ",
                    options.target != nullptr ? options.target : "a temporary folder", true)) {
        return run.fail_for("not confirmed, so nothing was extracted");
    }
    run.say(options.quiet ? "" : "Extracting %\n", installer.label);
    return describe_or_verify(run, installer);
}

inline int run_scripts(Run& run, const Installer& installer) {
    Reader words = installer.command.words;
    int status = 0;
    if (installer.command.word_count > 0 &&
        (!run.options.confirms || ask_yes_no(run, "Run %? [Y/n] ", words.string(), true))) {
        status = run_script(run, installer, installer.command, nullptr, run.options.passed_on);
    }
    if (installer.cleanup.word_count > 0 && !run.options.skips_cleanup && !interrupted()) {
        run_script(run, installer, installer.cleanup, run.options.cleanup_arguments, nullptr);
    }
    return interrupted() && status == 0 ? run.fail_for(was_interrupted) : status;
}

inline int install(Run& run, Installer& installer, Size user_mask) {
    int status = run_prechecks(run, installer);
    catch_signals();
    if (status == 0 && run.options.target == nullptr) {
        status = use_temporary_folder(run, installer);
    }
    run.options.keeps_permissions = true;
    status = status != 0 ? status : extract_like_tar(run, user_mask);
    if (status == 0 && !run.options.only_extracts) {
        close_own_file();
        status = run_scripts(run, installer);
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
    } else if (describe_or_verify(run, installer) != 0) {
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
inline bool checks_size(const Options& options) {
    const String no_check = variable("SETUP_NOCHECK");
    return options.command == check_command ||
           (options.command == extract_command && !options.shows_lsm && !options.as_tar &&
            (no_check == nullptr || !same_text(no_check, "1")));
}

// Wrong usage exits with 1, as in makeself. `has_grown` reports extra bytes after an encrypted
// container, which the decrypted `source` does not show.
inline int act_as_makeself(const Source& source, char** arguments, bool has_grown) {
    Extractor* made = new_extractor(source, *arguments);
    if (made == nullptr) {
        return complain(*arguments, out_of_memory, failure_status);
    }
    Extractor& extractor = *made;
    Run& run = extractor.run;
    Installer& installer = extractor.installer;
    const BadArgument bad = parse_makeself_options(run.options, arguments + 1);
    if (bad.argument != nullptr) {
        return complain(bad.argument, bad.cause, failure_status);
    }
    const Cause cause = open_without_base(extractor);
    if (cause != nullptr || !installer.has_default_target()) {
        // NOLINTNEXTLINE(clang-analyzer-unix.Malloc): the index is held until the process ends
        return run.fail_for(cause != nullptr ? cause : damaged);
    }
    if (checks_size(run.options) && (has_grown || has_trailing_bytes(run.archive, installer))) {
        return run.fail_for(grown);
    }
    run.content.shows_progress &=
        !run.options.hides_progress && !installer.has_flag(no_progress_flag);
    const Size user_mask = exchange_umask(private_mask);
    const Size mask = installer.has_flag(keeps_umask_flag) ? user_mask : private_mask;
    exchange_umask(mask);
    if (run.options.as_tar) {
        catch_signals();
        return describe_or_verify(run, installer) != 0 ? failure_status : act_as_tar(run, mask);
    }
    return run.options.command != extract_command || run.options.shows_lsm
               ? describe_makeself(run, installer)
               : install(run, installer, user_mask);
}

}  // namespace sfx
