// Narrows an archive to the paths that the user has named. The other entries keep their steps in a
// plan, which leaves them alone.
#pragma once

#include "archive/glob.hpp"
#include "programs/commands/run.hpp"

namespace sfx {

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
