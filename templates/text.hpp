// Builds paths and messages without a library.
#pragma once

#include "basics.hpp"

namespace sfx {

// Whether a terminal would obey what begins here: a control character of ASCII, or one in UTF-8.
inline bool is_control(String text) {
    return (*text & 224) == 0 || *text == 127 || ((*text & 255) == 194 && (text[1] & 224) == 128);
}

// Room for the longest target, the longest path and a message.
constexpr int text_capacity = 9000;

struct Text {
    char bytes[text_capacity];  // ends in a zero once anything is put
    Size size = 0;

    void put(Size character) {
        bytes[size] = static_cast<char>(character);
        size += size < text_capacity - 1 ? 1 : 0;
        bytes[size] = 0;
    }

    void append(String string) {
        while (*string != 0) {
            put(*string++);
        }
    }

    void cut_to(Size new_size) {
        size = new_size;
        bytes[size] = 0;
    }

    void append_number(Size number) {
        if (number > 9) {
            append_number(number / 10);
        }
        put('0' + number % 10);
    }

    void append_escaped(String name) {
        for (; *name != 0; ++name) {
            put(is_control(name) ? '?' : *name);
        }
    }
};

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

inline Size text_size(String text) {
    Size size = 0;
    while (text[size] != 0) {
        ++size;
    }
    return size;
}

}  // namespace sfx
