// Narrows an archive to the paths that the user has named. The other entries keep their steps in a
// plan, which leaves them alone.
#pragma once

#include "programs/commands/run.hpp"

namespace sfx {

// Steps over one character of the pattern, or a [set], and says whether it allows this one.
inline bool takes_character(String& pattern, char character) {
    const char first = *pattern++;
    if (first != '[') {
        return first == character || first == '?';
    }
    bool is_in = *pattern == '!' || *pattern == '^';
    const bool if_listed = !is_in;
    for (pattern += is_in ? 1 : 0; *pattern != ']'; ++pattern) {
        const char low = *pattern;
        if (low == 0) {
            return false;
        }
        pattern += pattern[1] == '-' && pattern[2] != 0 && pattern[2] != ']' ? 2 : 0;
        is_in = character >= low && character <= *pattern ? if_listed : is_in;
    }
    ++pattern;
    return is_in;
}

// Whether the pattern is the path, or a folder on the way to it. The path ends in a slash.
inline bool matches_glob(String pattern, String path) {
    String star = nullptr;  // what follows the last one
    String resumed = path;
    while (*path != 0) {
        if (*pattern == '*') {
            star = ++pattern;
            resumed = path;
        } else if (*path == '/' && (*pattern == 0 || same_text(pattern, "/"))) {
            return true;
        } else if (*pattern != 0 && takes_character(pattern, *path)) {
            // A question mark takes all the bytes of a character.
            while ((*++path & 192) == 128 && pattern[-1] == '?') {
            }
        } else if (star != nullptr) {
            pattern = star;
            path = ++resumed;
        } else {
            break;
        }
    }
    return false;
}

// The path ends in a slash, whatever its kind.
inline Text path_with_slash(const Entry& entry) {
    Text path;
    append_entry_path(path, entry, nullptr);
    path.put('/');
    return path;
}

// Takes back what the pattern matches, with the folders on the way. Returns whether there is any. A
// name that looks like a pattern may be given as it is. Only the entries that begin with what comes
// before the first wildcard are tried, and the index has those side by side.
inline bool choose_matches(const Entries& entries, String pattern) {
    pattern += after_prefix(pattern, "./") != nullptr ? 2 : 0;
    pattern += same_text(pattern, ".") ? 1 : 0;
    Text prefix = text_of("");
    for (String at = pattern; *at != 0 && *at != '*' && *at != '?' && *at != '['; ++at) {
        prefix.put(*at);
    }
    Entry* first = last_not_after(entries.items, entries.count, 0, [&](const Entry& entry) {
        return compare_paths(path_with_slash(entry).bytes, prefix.bytes) < 0 ? 0U : 1U;
    });
    bool is_found = false;
    for (Entry* entry = first; entry != entries.end(); ++entry) {
        const Text path = path_with_slash(*entry);
        if (entry != first && after_prefix(path.bytes, prefix.bytes) == nullptr) {
            break;
        }
        const String rest = after_prefix(path.bytes, pattern);
        if (matches_glob(pattern, path.bytes) ||
            (rest != nullptr && (rest == path.bytes || *rest == '/' || rest[-1] == '/'))) {
            is_found = true;
            for (Entry* kept = entry; kept != nullptr; kept = kept->parent) {
                kept->is_left_out = false;
            }
        }
    }
    return is_found;
}

inline int choose_entries(Run& run) {
    for (Entry& entry : run.archive.entries) {
        entry.is_left_out = run.options.path_count > 0;
    }
    for (Size number = 0; number < run.options.path_count; ++number) {
        const String pattern = run.options.paths[number];
        if (!choose_matches(run.archive.entries, pattern)) {
            return complain(pattern, "matches nothing in the archive; see --list", failure_status);
        }
    }
    return 0;
}

}  // namespace sfx
