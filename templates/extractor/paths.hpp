// Where an entry belongs, and where it waits until it is whole.
#pragma once

#include "container/entry.hpp"
#include "extractor/messages.hpp"
#include "extractor/options.hpp"

namespace sfx {

#ifdef _WIN32
// Here these characters would lead to another folder or drive, and so would a name of dots and
// spaces.
inline bool leads_elsewhere(String name) {
    bool is_blank = !same_text(name, ".");
    for (; *name != 0 && *name != '\\' && *name != ':'; ++name) {
        is_blank = is_blank && (*name == '.' || *name == ' ');
    }
    return *name != 0 || is_blank;
}
#endif

inline String target_folder() {
    return options.target != nullptr ? options.target : ".";
}

inline void append_path(Text& path, const Entry& entry, bool working) {
    if (!entry.is_at_top()) {
        append_path(path, *entry.parent, working);
        path.put('/');
    }
    if (working && entry.temporary != 0) {
        path.append(".sfx-");
        path.append_number(entry.temporary);
    } else {
        path.append(entry.name);
    }
}

// The path beneath the target: with temporary names if `working`, and as it will be otherwise.
inline Text path_of(const Entry& entry, bool working = false) {
    Text path;
    if (options.target != nullptr) {
        path.append(options.target);
        path.put('/');
    }
    append_path(path, entry, working);
    return path;
}

// Errors name the file that the user knows, never the temporary one.
inline void check_entry(const Entry& entry, Cause cause) {
    if (cause != nullptr) {
        fail(path_of(entry).bytes, cause);
    }
}

}  // namespace sfx
