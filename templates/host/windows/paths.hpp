// What the host knows of paths on Windows.
#pragma once

#include "host/windows/opening.hpp"

namespace sfx {

inline bool is_separator(char character) {
    return character == '/' || character == '\\' || character == ':';
}

// These would lead to another folder, drive or stream, or lose their end.
inline bool can_hold_name(String name) {
    while (*name != 0 && !is_separator(*name)) {
        ++name;
    }
    return *name == 0 && name[-1] != '.' && name[-1] != ' ';
}

// Windows takes .. off the text of a path, so links have to be resolved first.
inline void go_up(char* path, Size capacity) {
    wchar_t resolved[wide_capacity];
    U32 size = 0;
    with_open_path(path, 0, through_link, [&](::HANDLE folder) {
        size = ::GetFinalPathNameByHandleW(folder, resolved, wide_capacity, 0);
        return 0;
    });
    if (size == 0 || size >= wide_capacity) {
        size = ::GetFullPathNameW(widen(path).characters, wide_capacity, resolved, nullptr);
    }
    // The backslash of a root stays, and so does the root.
    U32 end = size > 0 && size < wide_capacity ? size - 1 : 0;
    while (end > 0 && resolved[end] != '\\') {
        --end;
    }
    resolved[end > 0 && resolved[end - 1] == ':' ? end + 1 : end] = 0;
    if (::WideCharToMultiByte(CP_UTF8, 0, resolved, -1, path, static_cast<int>(capacity), nullptr,
                              nullptr) == 0) {
        *path = 0;
    }
}

}  // namespace sfx
