// Matches the paths of entries against patterns with * ? and [a-z]. A star crosses folders.
#pragma once

#include "archive/index.hpp"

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

}  // namespace sfx
