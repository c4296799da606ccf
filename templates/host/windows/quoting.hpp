// Windows gives a program one line, which the program splits again.
#pragma once

#include "text.hpp"

namespace sfx {

inline bool is_batch_file(String program) {
    U32 ending = 0;
    while (*program != 0) {
        ending = ending << 8 | (*program++ & 255) | 32;
    }
    return ending == 0x2E626174 || ending == 0x2E636D64;  // .bat or .cmd
}

inline bool has_any(String word, String characters) {
    for (; *word != 0; ++word) {
        for (String at = characters; *at != 0; ++at) {
            if (*word == *at) {
                return true;
            }
        }
    }
    return false;
}

// Appends the word so that it comes out of the usual rules unchanged. A batch file is read by the
// command interpreter, which acts on some characters even within quotes; those are refused.
inline Cause append_quoted(Text& line, String word, bool is_for_batch) {
    if (is_for_batch && has_any(word, "\"%!\r\n")) {
        return "a batch file cannot be given \", %, ! or a line break unchanged";
    }
    const bool needs_quotes =
        *word == 0 || has_any(word, is_for_batch ? " \t\v\f&|<>^(),;=" : " \t\n\v\"");
    line.append(needs_quotes ? "\"" : "");
    Size backslashes = 0;
    do {
        if (!is_for_batch && (*word == '"' || (*word == 0 && needs_quotes))) {
            for (backslashes += *word == '"' ? 1 : 0; backslashes > 0; --backslashes) {
                line.put('\\');
            }
        }
        backslashes = *word == '\\' ? backslashes + 1 : 0;
        line.put(*word);
    } while (*word++ != 0);
    line.append(needs_quotes ? "\"" : "");
    return line.size < text_capacity - 1 ? nullptr : "the arguments are too long";
}

}  // namespace sfx
