// The folder that an installer runs in.
#pragma once

#include "archive/index.hpp"
#include "transaction/moving.hpp"

namespace sfx {

// Creating it fails if the name is taken, by whatever and whenever, so any number is safe.
inline Error make_temporary_folder(Text& path, String root, Size number, bool is_private) {
    const Size user_mask = exchange_umask(0);
    Error error = 0;
    do {
        path.cut_to(0);
        path.append(root);
        path.append("/sfxgen-");
        path.append_number(number++);
        error = create_folder(path.bytes, is_private ? 0700 : 0700 | (0777 & ~user_mask));
    } while (is_taken(error));
    exchange_umask(user_mask);
    return error;
}

inline void remove_tree(Text& path);

inline void remove_child(void* folder, String name) {
    Text& path = *static_cast<Text*>(folder);
    const Size end = path.size;
    path.put('/');
    path.append(name);
    if (is_safe_name(name) && path.size <= max_path_size) {
        remove_tree(path);
    }
    path.cut_to(end);
}

// Takes out whatever the program has left, read-only or not. Links are never followed.
inline void remove_tree(Text& path) {
    Status status;
    examine(path.bytes, status, false);
    if (status.kind == folder_kind) {
        set_mode(path.bytes, 0700);
        list_folder(path.bytes, remove_child, &path);
    }
    remove_path(path.bytes);
}

}  // namespace sfx
