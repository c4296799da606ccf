// What an installer does around the extraction: the licence before it, and the program after.
#pragma once

#include "installer/quoting.hpp"
#include "installer/temporary_folder.hpp"

namespace sfx {

struct Installer {
    String label;    // null if the archive is no installer; otherwise perhaps empty
    String licence;  // the same
    Size word_count;
    Reader words;    // the program, then its arguments
    Text temporary;  // the folder that it runs in, if that is to go afterwards
};

constexpr String installer_help = "Installer: [--noexec] [--keep] [--accept] [-- ARGS...]\n";

inline void read_installer(Installer& installer, Reader& index) {
    if (index.takes_setting(installer_setting)) {
        installer.label = index.string();
        installer.licence = index.string();
        installer.word_count = index.number();
        installer.words = index;
        for (Size i = 0; i < installer.word_count && !index.is_damaged; ++i) {
            index.string();
        }
    }
}

inline void describe_installer(Run& run, const Installer& installer) {
    if (installer.label == nullptr) {
        return;
    }
    run.say(*installer.label != 0 ? "Label: %\n" : "", installer.label);
    run.say(*installer.licence != 0 ? "Licence: has to be accepted\n" : "", "");
    if (installer.word_count > 0) {
        run.say("Runs:", "");
        Reader words = installer.words;
        for (Size i = 0; i < installer.word_count; ++i) {
            say_word(run, words.string());
        }
        run.say("\n", "");
    }
}

inline bool is_answered_yes() {
    Text answer;
    for (int byte = 0; (byte = read_input()) >= 0 && byte != '\n';) {
        if (byte > ' ') {
            answer.put(byte | 32);
        }
    }
    return answer.size > 0 && (same_text(answer.bytes, "y") || same_text(answer.bytes, "yes"));
}

// Runs before signals are caught, so that Ctrl-C ends the question at once.
inline int introduce_installer(Run& run, const Installer& installer) {
    const Options& options = run.options;
    if (installer.label == nullptr ||
        (options.verb != extract_verb && options.verb != stdout_verb)) {
        return 0;
    }
    const bool speaks = !options.quiet && options.verb == extract_verb;
    const bool asks = *installer.licence != 0 && !options.accepts;
    run.say(speaks && *installer.label != 0 ? "%\n" : "", installer.label);
    if (*installer.licence != 0 && (speaks || asks)) {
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
    return is_answered_yes() ? 0 : run.fail_for("the licence was not accepted");
}

inline bool will_run(const Options& options, const Installer& installer) {
    return installer.word_count > 0 && options.verb == extract_verb && !options.only_extracts;
}

inline int prepare_installer(Run& run, Installer& installer) {
    if (!will_run(run.options, installer) || run.options.target != nullptr || run.options.keeps) {
        return 0;
    }
    run.remedy = "; set TMPDIR to another folder, or use --target DIR";
    const String root = temporary_root();
    const Error error = make_temporary_folder(installer.temporary, root, run.archive.id);
    if (error != 0) {
        installer.temporary.cut_to(0);
        Text cause = format("%", describe(error));
        cause.append(run.remedy);
        return complain(root, cause.bytes, failure_status);
    }
    run.options.target = installer.temporary.bytes;
    run.options.quiet = true;
    run.content.shows_progress = false;
    return 0;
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

inline int start_installed(const Run& run, const Installer& installer) {
    Size count = installer.word_count;
    for (char** word = run.options.passed_on; word != nullptr && *word != nullptr; ++word) {
        ++count;
    }
    auto* words = allocate_array<String>(count + 2);
    if (words == nullptr || interrupted()) {
        return run.fail_for(words == nullptr ? out_of_memory : was_interrupted);
    }
    Reader stored = installer.words;
    for (Size i = 0; i < count; ++i) {
        words[i + 1] = i < installer.word_count ? stored.string()
                                                : run.options.passed_on[i - installer.word_count];
    }
    const Entry* top = run.archive.top;
    return run_program(top != nullptr && top->is_folder() ? run.result.bytes : run.target_folder(),
                       words + 1, report_failed_start);
}

// `status` is that of the extraction.
inline int finish_installer(Run& run, Installer& installer, int status) {
    if (status == 0 && will_run(run.options, installer)) {
        status = start_installed(run, installer);
    }
    if (installer.temporary.size > 0) {
        remove_tree(installer.temporary);
    }
    return status;
}

}  // namespace sfx
