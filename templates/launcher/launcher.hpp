// The program of an archive that is an application. It travels only in stubs, and catches no
// signal: what a kill leaves, the next start mends.
#pragma once

#include "launcher/unpacking.hpp"

namespace sfx {

constexpr String app_folder_mark = "{app}";

inline Cause enter_version(Text& version, const Byte* digest) {
    constexpr int most_tries = 1000;
    version.put('/');
    append_hex(version, digest, version_name_size / 2);
    Error error = 0;
    // Another launcher may be pruning it just now.
    for (int tries = 0; tries < most_tries; ++tries, pause_briefly()) {
        const Cause cause = enter_private_folder(version);
        error = cause != nullptr ? 0 : hold_file(path_in(version, "in-use").bytes);
        if (!is_missing(error) && !is_in_use(error)) {
            return cause != nullptr ? cause : describe(error);
        }
    }
    return describe(error);
}

// Sets `version` to this one's folder, in the first cache that is safe. Returns the line to show if
// there is none.
inline Text find_version(Text& version, const Byte* digest) {
    Text trouble;
    const String chosen = variable("SFXGEN_CACHE");
    for (Size choice = 0;
         version.cut_to(0), chosen != nullptr ? choice == 0 : name_cache(choice, version);
         ++choice) {
        version.append(chosen != nullptr ? chosen : "");
        if (version.size == 0) {
            continue;
        }
        const Cause cause = enter_version(version, digest);
        if (cause == nullptr) {
            return {};
        }
        if (trouble.size == 0) {
            Text advice = format("%; set SFXGEN_CACHE to a private folder", cause);
            trouble = complaint(version.bytes, advice.bytes);
        }
    }
    return trouble;
}

inline void fill_in(Text& word, String pattern, const Text& app_folder) {
    word.cut_to(0);
    while (*pattern != 0) {
        const String rest = after_prefix(pattern, app_folder_mark);
        if (rest != nullptr) {
            word.append(app_folder.bytes);
            pattern = rest;
        } else {
            word.put(*pattern++);
        }
    }
}

// Returns only if it fails.
inline Text start_application(const Text& version, const Receipt& receipt, char** arguments) {
    Text app_folder = path_in(version, "files");
    app_folder.append(*receipt.top != 0 ? "/" : "");
    app_folder.append(receipt.top);
    const Size count = receipt.command.word_count;
    String* words = spell_out(receipt.command, arguments + 1, 0);
    auto* texts = allocate_array<Text>(count);
    if (words == nullptr || texts == nullptr) {
        return complaint(*arguments, out_of_memory);
    }
    *texts = path_in(app_folder, *words + (after_prefix(*words, "./") != nullptr ? 2 : 0));
    *words = texts->bytes;
    for (Size number = 1; number < count; ++number) {
        fill_in(texts[number], words[number], app_folder);
        words[number] = texts[number].bytes;
    }
    const Cause cause = become_program(words, count, app_folder.bytes, *arguments);
    return complaint(texts->bytes, format("cannot run: %", cause).bytes);
}

inline Text launch(const Source& source, char** arguments) {
    Extractor extractor{};
    Run& run = extractor.run;
    run.name = *arguments;
    run.options.quiet = true;
    run.archive.source = source;
    Size start = 0;
    Byte digest[digest_size];
    Cause cause = read_header(run.archive, start, run.archive.container_size);
    cause = cause != nullptr ? cause : read_digest(run.archive, digest);
    if (cause != nullptr) {
        return complaint(run.name, cause);
    }
    const Size user_mask = exchange_umask(077);
    Text version;
    Text trouble = find_version(version, digest);
    Receipt receipt{0, "", {}, {}};
    if (trouble.size == 0 && condition_of(version, receipt) != untouched) {
        trouble = unpack(extractor, version);
        if (trouble.size == 0 && !read_receipt(version, receipt)) {
            trouble = complaint(version.bytes, being_removed);
        }
    }
    exchange_umask(user_mask);
    return trouble.size > 0 ? trouble : start_application(version, receipt, arguments);
}

// In the place of run_extractor. It returns only if it fails.
inline int run_launcher(const Source& source, char** arguments) {
    alert(launch(source, arguments));
    return failure_status;
}

}  // namespace sfx
