// Removes files and folders. Links are never followed, and what is gone already is fine.
#pragma once

#include "archive/index.hpp"
#include "filesystem/transaction/moving.hpp"

namespace sfx {

// A name that is too long for the system is as good as missing.
inline Error examine_any(String path, Status& status) {
    const Error error = examine(path, status, false);
    return is_too_long(error) ? 0 : error;
}

inline void note_any_name(void* is_empty, String name) {
    *static_cast<bool*>(is_empty) &= !is_safe_name(name);
}

inline Error check_empty(String folder, bool& is_empty) {
    is_empty = true;
    return list_folder(folder, note_any_name, &is_empty);
}

// Calls `visit` while `path` is that of a name which was listed in it; but not for "." and "..", or
// if the path was cut off, and would lead elsewhere.
template <typename Visit>
void with_child_path(Text& path, String name, Visit visit) {
    const Size end = path.size;
    path.put('/');
    path.append(name);
    if (is_safe_name(name) && path.size < text_capacity - 1) {
        visit();
    }
    path.cut_to(end);
}

struct TreeRemoval {
    Text& path;
    Error error;  // the first
};

inline Error remove_tree(Text& path);

inline void remove_child(void* context, String name) {
    TreeRemoval& removal = *static_cast<TreeRemoval*>(context);
    with_child_path(removal.path, name, [&] {
        const Error error = remove_tree(removal.path);
        removal.error = removal.error != 0 ? removal.error : error;
    });
}

// Takes out all that it can, read-only or not.
inline Error remove_tree(Text& path) {
    constexpr int owner_has_all = 0700;
    Status status;
    const Error error = examine_any(path.bytes, status);
    if (status.kind != folder_kind) {
        return status.kind == missing_kind ? error : remove_file(path.bytes);
    }
    if ((status.mode & owner_has_all) != owner_has_all) {
        set_mode(path.bytes, owner_has_all);
    }
    TreeRemoval removal{path, 0};
    const Error listing = list_folder(path.bytes, remove_child, &removal);
    return removal.error != 0 ? removal.error : listing != 0 ? listing : remove_folder(path.bytes);
}

}  // namespace sfx
