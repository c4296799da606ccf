// Builds paths and messages without a library.
#pragma once

#include "basics.hpp"

namespace sfx {

// Whether the text begins with a control character: one of ASCII, or a C1 control in UTF-8.
inline bool is_control(String text) {
    return (*text & 224) == 0 || *text == 127 || ((*text & 255) == 194 && (text[1] & 224) == 128);
}

// Room for the longest target, the longest path and a message.
constexpr int text_capacity = 9000;

struct Text {
    char bytes[text_capacity];  // zero-terminated only after the first write
    Size size = 0;

    void append(String string) {
        Size at = size;
        while (*string != 0 && at < text_capacity - 1) {
            bytes[at++] = *string++;
        }
        cut_to(at);
    }

    void put(Size character) {
        const char string[] = {static_cast<char>(character), 0};
        append(string);
    }

    void cut_to(Size new_size) {
        size = new_size;
        bytes[size] = 0;
    }

    void append_number(Size number) {
        char digits[21];
        char* first = digits + 20;
        *first = 0;
        do {
            *--first = static_cast<char>('0' + number % 10);
            number /= 10;
        } while (number > 0);
        append(first);
    }

    void append_escaped(String name) {
        for (; *name != 0; ++name) {
            put(is_control(name) ? '?' : *name);
        }
    }
};

inline Text text_of(String string) {
    Text text;
    text.append(string);
    return text;
}

// In the pattern, % stands for the name, escaped, and each # for the next number.
inline Text format(String pattern, String name, Size first = 0, Size second = 0) {
    Text text;
    for (; *pattern != 0; ++pattern) {
        if (*pattern == '%') {
            text.append_escaped(name);
        } else if (*pattern == '#') {
            text.append_number(first);
            first = second;
        } else {
            text.put(*pattern);
        }
    }
    return text;
}

// Compares bytes as unsigned; the result is negative if `first` comes first.
inline int compare_text(String first, String second) {
    while (*first != 0 && *first == *second) {
        ++first;
        ++second;
    }
    return static_cast<Byte>(*first) - static_cast<Byte>(*second);
}

inline bool same_text(String first, String second) {
    return compare_text(first, second) == 0;
}

// What follows the prefix; null if the text does not begin with it.
inline String after_prefix(String text, String prefix) {
    while (*prefix != 0 && *text == *prefix) {
        ++text;
        ++prefix;
    }
    return *prefix == 0 ? text : nullptr;
}

inline Size text_size(String text) {
    Size size = 0;
    while (text[size] != 0) {
        ++size;
    }
    return size;
}

// Of NAME=VALUE.
inline Text name_assigned(String assignment) {
    Text name = text_of("");
    while (assignment[name.size] != 0 && assignment[name.size] != '=' && name.size < 1000) {
        name.put(assignment[name.size]);
    }
    return name;
}

// The index of `text` in `words`, a list of zero-terminated strings; their count if it is absent.
inline Size number_among(String text, String words) {
    Size number = 0;
    for (; *words != 0 && !same_text(text, words); words += text_size(words) + 1) {
        ++number;
    }
    return number;
}

}  // namespace sfx
