// Starts the script of a makeself archive. In makeself, the script's name and arguments are shell
// text: they are expanded once as if in double quotes, and the arguments are then parsed again as
// part of a command.
#pragma once

#include "programs/installer/installer.hpp"

namespace sfx {

// $0 is the archive. Then come the recipient's folder, the target, the label, the script, its
// arguments as one word, the program to start, the text of --cleanup-args, and the recipient's
// arguments.
constexpr String script_preamble =
    "cd \"$1\" 2>/dev/null\n"
    "export USER_PWD=\"$PWD\" ARCHIVE_DIR=\"$(dirname -- \"$0\")\" ARCHIVE_NAME=\"${0##*/}\"\n"
    "eval \"sfxgen_words=\\\"$5\\\" sfxgen_program=\\\"$6\\\"\"\n";

constexpr String script_exports =
    "eval \"MS_SCRIPT=\\\"$4\\\"\"\n"
    "export MS_BUNDLE=\"$0\" MS_LABEL=\"$3\" MS_SCRIPT MS_SCRIPTARGS=\"$sfxgen_words\" "
    "MS_ARCHDIRNAME= MS_KEEP= MS_NOOVERWRITE= MS_COMPRESS=\n";

// A simple command that names a file is run with exec, so that signals reach it.
constexpr String script_start =
    "case $2 in /*) cd \"$2\";; *) cd -P \"./$2\";; esac || exit\n"
    "sfxgen_words=\"$sfxgen_words $7\" sfxgen_exec=; shift 7\n"
    "case $sfxgen_words in *[';&|\n']*) ;; *) case $(command -v -- \"$sfxgen_program\") in */*) "
    "sfxgen_exec=exec; esac; esac\n"
    "eval \"$sfxgen_exec \\\"\\$sfxgen_program\\\" $sfxgen_words \\\"\\$@\\\"\"";

// Starts the script or the cleanup. Either gets the script's arguments, and then `more_text` as
// shell text and `passed_on` unchanged. Those two may be null.
inline int run_script(const Run& run, const Installer& installer, StoredCommand started,
                      String more_text, char** passed_on) {
    StoredCommand script = installer.command;
    if (started.word_count != 2 || (script.word_count != 0 && script.word_count != 2)) {
        return run.fail_for(damaged);
    }
    const bool has_script = script.word_count > 0;
    Text text = text_of(script_preamble);
    text.append(has_script && installer.has_flag(exports_flag) ? script_exports : "");
    text.append(script_start);
    const String start = variable("PWD");
    const String first[] = {"/bin/sh",
                            "-c",
                            text.bytes,
                            run.name,
                            start != nullptr ? start : ".",
                            run.target_folder(),
                            installer.label,
                            has_script ? script.words.string() : "",
                            has_script ? script.words.string() : "",
                            started.words.string(),
                            more_text != nullptr ? more_text : ""};
    constexpr Size first_count = sizeof first / sizeof *first;
    String* words = build_argv({}, passed_on, first_count);
    if (words == nullptr) {
        return run.fail_for(out_of_memory);
    }
    for (Size i = 0; i < first_count; ++i) {
        words[i] = first[i];
    }
    return run_program(".", words, report_failed_start);
}

}  // namespace sfx
