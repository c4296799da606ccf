// What an installer adds to extraction: it shows the licence before, and runs a program after.
#pragma once

#include "programs/installer/temporary_folder.hpp"
#if SFX_ENVIRONMENT
#include "programs/installer/environment.hpp"
#else
#include "programs/installer/no_environment.hpp"
#endif

namespace sfx {

constexpr String installer_help =
    "  --noexec                  for an installer, only extract\n"
    "  --keep                    run in the current folder, and keep the files\n"
    "  --accept                  accept the licence\n"
    "  -- ARGS...                pass these to the program\n";
constexpr String wrong_usage = "wrong usage; see --help, or put -- before what is for an installer";

// The switches that Windows' tools give to any installer. /S and /quiet promise no questions.
inline bool take_installer_flag(Options& options, String argument) {
    const Size number = is_separator('\\') ? number_among(argument, "/S\0/s\0/quiet\0/?\0") : 4;
    if (number < 3) {
        options.quiet = options.accepts = true;
    }
    options.command = number == 3 ? help_command : options.command;
    return number < 4;
}

// Reads one line, in lower case and without spaces. Returns false at the end of the input.
inline bool read_answer(Text& answer) {
    answer.cut_to(0);
    int byte = 0;
    while ((byte = read_input()) >= 0 && byte != '\n') {
        if (byte > ' ') {
            answer.put(byte | 32);
        }
    }
    return byte >= 0 || answer.size > 0;
}

inline bool is_yes(const Text& answer) {
    return number_among(answer.bytes, "y\0yes\0") < 2;
}

inline int require_root(const Run& run, const Installer& installer) {
    return installer.has_flag(needs_root_flag) && !is_administrator()
               ? run.fail_for("has to run as root, or as an administrator")
               : 0;
}

// Checks for root, shows the label and asks about the licence. Signals are not caught yet, so that
// Ctrl-C ends the prompt at once.
inline int begin_installer(Run& run, const Installer& installer) {
    const Options& options = run.options;
    if (installer.label == nullptr ||
        (options.command != extract_command && options.command != stdout_command)) {
        return 0;
    }
    if (options.command == extract_command && require_root(run, installer) != 0) {
        return failure_status;
    }
    const bool is_verbose = !options.quiet && options.command == extract_command;
    const bool asks = *installer.licence != 0 && !options.accepts;
    run.say(is_verbose && *installer.label != 0 ? "%\n" : "", installer.label);
    if (*installer.licence != 0 && (is_verbose || asks)) {
        say_lines(run, installer.licence);
        run.say("\n", "");
    }
    if (!asks || run.output_error != 0) {
        return run.output_status();
    }
    if (!input_is_terminal()) {
        return run.fail_for("has a licence, and no terminal to ask on; --accept says yes");
    }
    run.say("Do you accept this licence? [yes/no] ", "");
    Text answer;
    return read_answer(answer) && is_yes(answer) ? 0 : run.fail_for("the licence was not accepted");
}

inline bool will_run(const Options& options, const Installer& installer) {
    return installer.command.word_count > 0 && options.command == extract_command &&
           !options.only_extracts && options.path_count == 0;
}

inline bool keeps_files(const Options& options, const Installer& installer) {
    return options.target != nullptr || options.keeps || installer.has_flag(keeps_files_flag);
}

inline int use_temporary_folder(Run& run, Installer& installer) {
    run.remedy = "; set TMPDIR to another folder, or use --target DIR";
    const String root = temporary_root();
    const Error error = make_temporary_folder(installer.folder, root, run.archive.id,
                                              !installer.has_flag(keeps_umask_flag));
    if (error != 0) {
        Text cause = format("%", describe(error));
        cause.append(run.remedy);
        return complain(root, cause.bytes, failure_status);
    }
    installer.is_temporary = true;
    run.options.target = installer.folder.bytes;
    return 0;
}

inline int choose_target(Run& run, Installer& installer) {
    const Options& options = run.options;
    if (options.target != nullptr ||
        (options.command != extract_command && options.command < verify_command)) {
        return 0;
    }
    if (installer.has_default_target()) {
        return use_default_target(run, installer);
    }
    if (!will_run(options, installer) || keeps_files(options, installer)) {
        return 0;
    }
    run.options.quiet = true;
    return use_temporary_folder(run, installer);
}

inline void report_failed_start(String program, Error error, Cause cause) {
    Text words = format("cannot run: %", cause);
    words.append(is_denied(error)
                     ? "; is its folder mounted noexec? Set TMPDIR to another, or use --target DIR"
                 : is_missing(error)
                     ? "; it, or the interpreter that it names, is not on this machine"
                     : "");
    complain(program, words.bytes, failure_status);
}

// Builds an argv of `before` free slots, the command and `passed_on`. There is one more free slot
// at index -1, as run_program requires. Returns null if out of memory.
inline String* build_argv(StoredCommand command, char** passed_on, Size before) {
    Size count = command.word_count;
    for (char** word = passed_on; word != nullptr && *word != nullptr; ++word) {
        ++count;
    }
    auto* words = allocate_array<String>(before + count + 2);
    if (words == nullptr) {
        return nullptr;
    }
    for (Size i = 0; i < count; ++i) {
        words[before + i + 1] =
            i < command.word_count ? command.words.string() : passed_on[i - command.word_count];
    }
    return words + 1;
}

inline int run_stored_command(const Run& run, const StoredCommand& command, char** passed_on,
                              const StoredCommand& environment) {
    const String folder =
        run.archive.top_folder() != nullptr ? run.result.bytes : run.target_folder();
    String* words = build_argv(command, passed_on, 0);
    const Cause cause = words == nullptr
                            ? out_of_memory
                            : prepare_start_in(folder, words, command.word_count, environment);
    return cause != nullptr ? run.fail_for(cause) : run_program(folder, words, report_failed_start);
}

// Runs the program and the cleanup if `status`, the extraction's exit code, is 0.
inline int finish_installer(Run& run, Installer& installer, int status) {
    if (status == 0 && interrupted() && will_run(run.options, installer)) {
        status = run.fail_for(was_interrupted);
    }
    if (status == 0 && will_run(run.options, installer)) {
        status = run_stored_command(run, installer.command, run.options.passed_on,
                                    installer.environment);
        if (installer.cleanup.word_count > 0) {
            run_stored_command(run, installer.cleanup, nullptr, {});  // the variables are set
        }
    }
    if (installer.is_temporary) {
        remove_tree(installer.folder);
    }
    return status;
}

}  // namespace sfx
