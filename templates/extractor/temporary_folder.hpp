// The private folder that an installer runs in.
#pragma once

#include "container/archive.hpp"

namespace sfx {

// While it is being removed, the path of what is being looked at. Null if there is none.
inline Text* temporary_path = nullptr;

inline String make_temporary_folder(String remedy) {
    auto* path = reinterpret_cast<Text*>(allocate(sizeof(Text)));
    const String root = temporary_root();
    // Creating it fails if the name is taken, by whatever and whenever, so any name is safe.
    for (Size number = archive.blocks.expected_checksum;; ++number) {
        path->size = 0;
        path->append(root);
        path->append("/sfxgen-");
        path->append_number(number);
        const Cause cause = create_folder(path->bytes);
        if (cause == nullptr) {
            temporary_path = path;
            return path->bytes;
        }
        Size size = 0;
        if (kind_at(path->bytes, size) == missing_kind &&
            number % 8 == (archive.blocks.expected_checksum + 7) % 8) {
            // Not at the first try: another run may just have removed its folder.
            Text words = format("%", cause);
            words.append(remedy);
            fail(root, words.bytes);
        }
    }
}

// Takes out whatever the program has left, read-only or not. Links are never followed.
inline void remove_below(String name) {
    Text& path = *temporary_path;
    const Size end = path.size;
    if (name != nullptr) {
        if (!is_safe_name(name)) {
            return;
        }
        path.put('/');
        path.append(name);
    }
    Size size = 0;
    if (path.size <= max_path_size) {
        if (kind_at(path.bytes, size) == folder_kind) {
            set_mode(path.bytes, 0700);
            list_folder(path.bytes, remove_below);
        }
        remove_path(path.bytes);
    }
    path.size = end;
    path.bytes[end] = 0;
}

inline void remove_temporary_folder() {
    if (temporary_path != nullptr) {
        remove_below(nullptr);
    }
}

}  // namespace sfx
