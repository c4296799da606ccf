// The extractor speaks UTF-8, and Windows UTF-16.
//
// The files of this folder expect <windows.h> before them, or the stub's own declarations.
#pragma once

#include "host/memory.hpp"
#include "text.hpp"

namespace sfx {

constexpr int wide_capacity = 32768;  // holds any path or command line

using WideString = const wchar_t*;

// The result is never given back. It is null if there is no memory.
inline char* to_utf8(WideString wide) {
    const int size = ::WideCharToMultiByte(CP_UTF8, 0, wide, -1, nullptr, 0, nullptr, nullptr);
    auto* text = allocate_array<char>(size);
    ::WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, text != nullptr ? size : 0, nullptr, nullptr);
    return text;
}

struct WideText {
    wchar_t characters[wide_capacity];
    int size;
};

// A `size` of -1 means up to and including the zero.
inline WideText widen(String text, int size = -1) {
    WideText wide;
    wide.characters[0] = 0;
    wide.size = ::MultiByteToWideChar(CP_UTF8, 0, text, size, wide.characters, wide_capacity);
    return wide;
}

constexpr int prefix_room = 6;

struct WidePath {
    wchar_t characters[prefix_room + wide_capacity];
    int start;

    WideString get() const { return characters + start; }

    void prepend(String prefix) {
        for (Size size = text_size(prefix); size > 0;) {
            characters[--start] = static_cast<Byte>(prefix[--size]);
        }
    }
};

// In full, with the prefix \\?\ that lifts the limit of 260 characters.
inline WidePath wide_path(String path) {
    WidePath wide;
    wide.start = prefix_room;
    auto* full = wide.characters + prefix_room;
    *full = 0;
    ::GetFullPathNameW(widen(path).characters, wide_capacity, full, nullptr);
    // NOLINTBEGIN(modernize-raw-string-literal): the minifier knows none
    if (full[0] != '\\') {
        wide.prepend("\\\\?\\");
    } else if (full[2] != '?' && full[2] != '.') {
        ++wide.start;
        wide.prepend("\\\\?\\UNC");
    }
    // NOLINTEND(modernize-raw-string-literal)
    return wide;
}

}  // namespace sfx
