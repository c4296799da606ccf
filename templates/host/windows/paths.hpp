// What the host knows of paths on Windows.
#pragma once

#include "host/windows/opening.hpp"

namespace sfx {

inline bool is_separator(char character) {
    return character == '/' || character == '\\' || character == ':';
}

// In any letter case, and with any extension.
inline bool is_device_name(String name) {
    Text stem = text_of("");
    for (; *name != 0 && *name != '.'; ++name) {
        stem.put(*name >= 'A' && *name <= 'Z' ? *name + 32 : *name);
    }
    while (stem.size > 0 && stem.bytes[stem.size - 1] == ' ') {
        stem.cut_to(stem.size - 1);
    }
    String port = after_prefix(stem.bytes, "com");
    port = port != nullptr ? port : after_prefix(stem.bytes, "lpt");
    // Superscript digits count too.
    return port != nullptr ? (*port >= '1' && *port <= '9' && port[1] == 0) ||
                                 number_among(port, "\302\271\0\302\262\0\302\263\0") < 3
                           : number_among(stem.bytes, "con\0prn\0aux\0nul\0conin$\0conout$\0") < 6;
}

// These would lead to another folder, drive, stream or device, or lose their end.
inline bool can_hold_name(String name) {
    String end = name;
    while (*end != 0 && !is_separator(*end)) {
        ++end;
    }
    return *end == 0 && end[-1] != '.' && end[-1] != ' ' && !is_device_name(name);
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
