// What an installer does around the extraction: the licence before it, and the program after.
#pragma once

#include "extractor/staging.hpp"
#include "extractor/temporary_folder.hpp"

namespace sfx {

// Text of any length, with nothing in it that a terminal would obey.
inline void say_lines(String text) {
    while (*text != 0) {
        Text part;
        for (; *text != 0 && part.size < max_path_size; ++text) {
            if (*text != '\r') {
                part.put(is_control(text) && *text != '\n' && *text != '\t' && *text != '\f'
                             ? '?'
                             : *text);
            }
        }
        write_output(part.bytes, part.size);
    }
}

// Quoted as for a shell, so that every byte shows and none is obeyed.
inline void say_word(String word) {
    bool is_plain = *word != 0;
    bool has_control = false;
    for (String at = word; *at != 0; ++at) {
        is_plain = is_plain && ((*at >= '+' && *at <= ':') || *at == '=' || *at == '_' ||
                                ((*at | 32) >= 'a' && (*at | 32) <= 'z'));
        has_control = has_control || is_control(at);
    }
    say(is_plain ? " " : has_control ? " $'" : " '", "");
    for (; *word != 0; ++word) {
        const Size byte = *word & 255;
        Text piece;
        if (has_control && (is_control(word) || byte > 127 || byte == '\'' || byte == '\\')) {
            piece = format("\\#", "", byte / 64);
            piece.append_number(byte / 8 % 8);
            piece.append_number(byte % 8);
        } else {
            piece.append(byte == '\'' ? "'\\'" : "");
            piece.put(byte);
        }
        write_output(piece.bytes, piece.size);
    }
    say(is_plain ? "" : "'", "");
}

inline void describe_installer() {
    if (installer.label == nullptr) {
        return;
    }
    say(*installer.label != 0 ? "Label: %\n" : "", installer.label);
    say(*installer.licence != 0 ? "Licence: has to be accepted\n" : "", "");
    if (installer.word_count > 0) {
        say("Runs:", "");
        Reader words = installer.words;
        for (Size i = 0; i < installer.word_count; ++i) {
            say_word(words.string());
        }
        say("\n", "");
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
inline void introduce_installer() {
    if (installer.label == nullptr ||
        (options.action != extract_action && options.action != stdout_action)) {
        return;
    }
    const bool speaks = !options.quiet && options.action == extract_action;
    const bool asks = *installer.licence != 0 && !options.accepts;
    say(speaks && *installer.label != 0 ? "%\n" : "", installer.label);
    if (*installer.licence != 0 && (speaks || asks)) {
        say_lines(installer.licence);
        say("\n", "");
    }
    if (asks) {
        check(archive_name, input_is_terminal()
                                ? nullptr
                                : "has a licence, and no terminal to ask on; --accept says yes");
        say("Do you accept this licence? [yes/no] ", "");
        check(archive_name, is_answered_yes() ? nullptr : "the licence was not accepted");
    }
}

inline bool will_run() {
    return installer.word_count > 0 && options.action == extract_action && !options.only_extracts;
}

inline void prepare_run() {
    if (will_run() && options.target == nullptr && !options.keeps) {
        target_remedy = "; set TMPDIR to another folder, or use --target DIR";
        options.target = make_temporary_folder(target_remedy);
        options.quiet = true;
    }
}

inline void report_failed_start(Cause cause) {
    Text words = format("cannot run: %", cause);
    if (same_text(cause, "Permission denied")) {
        words.append("; is its folder mounted noexec? Set TMPDIR to another, or use --target DIR");
    }
    if (same_text(cause, "No such file or directory")) {
        words.append("; it, or the interpreter that it names, is not on this machine");
    }
    Reader command = installer.words;
    complain(command.string(), words.bytes);
}

inline void finish_run() {
    if (!will_run()) {
        return;
    }
    Size count = installer.word_count;
    for (char** word = options.passed_on; word != nullptr && *word != nullptr; ++word) {
        ++count;
    }
    auto* words = reinterpret_cast<String*>(allocate((count + 2) * sizeof(String))) + 1;
    Reader stored = installer.words;
    for (Size i = 0; i < count; ++i) {
        words[i] = i < installer.word_count ? stored.string()
                                            : options.passed_on[i - installer.word_count];
    }
    bool has_one_top = archive.entries.count > 0 && archive.entries.items->is_folder();
    for (const Entry& entry : archive.entries) {
        has_one_top = has_one_top && (&entry == archive.entries.items || !entry.is_at_top());
    }
    stop_if_interrupted();
    const int status =
        run_program(has_one_top ? path_of(*archive.entries.items).bytes : target_folder(), words,
                    report_failed_start);
    remove_temporary_folder();
    stop(status);
}

}  // namespace sfx
