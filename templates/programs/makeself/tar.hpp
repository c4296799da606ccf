// --tar: emulates the options of tar that recipients commonly use.
#pragma once

#include "programs/commands/choosing.hpp"
#include "programs/commands/inspect.hpp"
#include "programs/makeself/extraction.hpp"
#include "programs/makeself/options.hpp"

namespace sfx {

struct TarOptions {
    char mode;  // t or x
    bool is_verbose;
    bool prints;
};

// Translates a long flag of tar's, or a cluster of short ones, into single letters.
inline String tar_letters(String word) {
    const String letters[] = {"t", "x", "x", "v", "O", "p", "p", "", "", "", "?"};
    return word[0] != '-' ? word
           : word[1] != '-'
               ? word + 1
               : letters[number_among(word,
                                      "--list\0--extract\0--get\0--verbose\0--to-stdout\0"
                                      "--same-permissions\0--preserve-permissions\0"
                                      "--wildcards\0--no-same-owner\0--overwrite\0")];
}

inline bool take_tar_letters(Options& options, TarOptions& tar, String letters) {
    for (; *letters != 0; ++letters) {
        if (*letters == 't' || *letters == 'x') {
            tar.mode = *letters;
        } else if (*letters == 'v') {
            tar.is_verbose = true;
        } else if (*letters == 'O') {
            tar.prints = true;
        } else if (*letters == 'p') {
            options.keeps_permissions = true;
        } else if (*letters != 'f' && *letters != 'o') {
            return false;
        }
    }
    return true;
}

inline BadArgument parse_tar_options(Options& options, TarOptions& tar) {
    char** paths = options.passed_on;
    options.paths = paths;
    options.target = nullptr;
    for (char** word = paths; *word != nullptr; ++word) {
        String folder = nullptr;
        if ((folder = take_value(word, "-C")) != nullptr ||
            (folder = take_value(word, "--directory")) != nullptr) {
            options.target = folder;
        } else if (**word != '-' && **word != 0 && word != paths) {
            paths[options.path_count++] = *word;
        } else if (!take_tar_letters(options, tar, tar_letters(*word))) {
            return {*word,
                    "--tar does not offer this; use --noexec --target DIR, and work on the files"};
        }
    }
    return {tar.mode == 0 ? "--tar" : nullptr, "needs t or x, as in --tar tvf"};
}

inline void list_like_tar(Run& run, bool is_long) {
    for (const Entry& entry : run.archive.entries) {
        if (entry.is_left_out || is_implied(run.archive, entry)) {
            continue;
        }
        if (is_long) {
            say_mode_and_time(run, entry);
            run.say("#\t", "", entry.size);
        }
        Text path;
        append_entry_path(path, entry, nullptr);
        run.say(entry.is_folder() ? "./%/" : "./%", path.bytes);
        run.say(is_long && entry.is_link() ? " -> %\n" : "\n", entry.link_target);
    }
}

inline int act_as_tar(Run& run, Size user_mask) {
    TarOptions tar{};
    const BadArgument bad = parse_tar_options(run.options, tar);
    if (bad.argument != nullptr) {
        return complain(bad.argument, bad.cause, failure_status);
    }
    int status = run.check_target("-C", failure_status);
    status = status != 0 ? status : choose_entries(run);
    if (status == 0 && tar.mode == 'x' && tar.prints) {
        return print_files(run);
    }
    if (status == 0 && tar.mode == 'x') {
        run.options.keeps_permissions |= is_administrator();
        status = extract_like_tar(run, user_mask);
    }
    if (status == 0 && (tar.mode == 't' || tar.is_verbose)) {
        list_like_tar(run, tar.mode == 't' && tar.is_verbose);
    }
    return status != 0 ? status : run.output_status();
}

}  // namespace sfx
