// Starts the script of a makeself archive. There, the script's name and its arguments are shell
// text: expanded once as if in double quotes, and the arguments then read again as part of a
// command.
#pragma once

#include "installer/installer.hpp"

namespace sfx {

// $0 is the archive. Then come the recipient's folder, the target, the label, the script, its
// arguments as one word, and the recipient's.
constexpr String script_preamble =
    "cd \"$1\" 2>/dev/null; export USER_PWD=\"$PWD\" ARCHIVE_DIR=\"$(dirname -- \"$0\")\"\n"
    "eval \"sfxgen_script=\\\"$4\\\" sfxgen_words=\\\"$5\\\"\"\n";

constexpr String script_exports =
    "export MS_BUNDLE=\"$0\" MS_LABEL=\"$3\" MS_SCRIPT=\"$sfxgen_script\" "
    "MS_SCRIPTARGS=\"$sfxgen_words\" MS_ARCHDIRNAME= MS_KEEP= MS_NOOVERWRITE= MS_COMPRESS=\n";

// One command that is a file takes the shell's place, so that signals reach it.
constexpr String script_start =
    "case $2 in /*) cd \"$2\";; *) cd -P \"./$2\";; esac || exit\n"
    "shift 5; sfxgen_exec=\n"
    "case $sfxgen_words in *[';&|\n']*) ;; *) case $(command -v -- \"$sfxgen_script\") in */*) "
    "sfxgen_exec=exec; esac; esac\n"
    "eval \"$sfxgen_exec \\\"\\$sfxgen_script\\\" $sfxgen_words \\\"\\$@\\\"\"";

// `command` has two words. `own_words`, if not null, stands for the second.
inline int run_script(const Run& run, const Installer& installer, const Command& command,
                      String own_words, char** passed_on) {
    Text text;
    text.append(script_preamble);
    text.append(installer.has_flag(exports_flag) ? script_exports : "");
    text.append(script_start);
    const String start = variable("PWD");
    const String first[] = {
        "/bin/sh",           "-c",           text.bytes, run.name, start != nullptr ? start : ".",
        run.target_folder(), installer.label};
    constexpr Size first_count = sizeof first / sizeof *first;
    String* words = spell_out(command, passed_on, first_count);
    if (words == nullptr || command.word_count != 2) {
        return run.fail_for(words == nullptr ? out_of_memory : damaged);
    }
    for (Size i = 0; i < first_count; ++i) {
        words[i] = first[i];
    }
    words[first_count + 1] = own_words != nullptr ? own_words : words[first_count + 1];
    return run_program(".", words, report_failed_start);
}

}  // namespace sfx
