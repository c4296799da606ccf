// What the host knows of paths on any system but Windows. The Linux stub shares it.
#pragma once

#include "host/host.hpp"
#include "text.hpp"

namespace sfx {

// Extractors lock this byte of a folder, plus the LockScope. Nobody else has a reason to.
constexpr int folder_lock_byte = 0x534658;

inline bool is_separator(char character) {
    return character == '/';
}

inline bool can_hold_name(String /*name*/) {
    return true;
}

inline void go_up(char* path, Size capacity) {
    const String upwards = "/..";
    const Size size = text_size(path);
    for (Size i = 0; i < 4 && size + 4 <= capacity; ++i) {
        path[size + i] = upwards[i];
    }
}

// If the path is relative, puts the working folder in front. `folder` has only its bytes set.
inline void put_below(Text& folder, Text& path) {
    if (*path.bytes != '/') {
        folder.size = text_size(folder.bytes);
        const bool is_itself = same_text(path.bytes, ".");
        folder.append(is_itself || folder.size == 1 ? "" : "/");
        folder.append(is_itself ? "" : path.bytes);
        path = folder;
    }
}

}  // namespace sfx
