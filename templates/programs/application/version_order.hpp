// The order of versions, which is that of `sort -V`: digits count as numbers, and a tilde comes
// before everything, even the end. So 1.9 < 1.10~rc1 < 1.10 < 1.10a.
#pragma once

#include "text.hpp"

namespace sfx {

inline bool is_ascii_digit(char character) {
    return character - '0' + 0U < 10;
}

inline bool is_ascii_letter(char character) {
    return (character | 32) - 'a' + 0U < 26;
}

struct VersionCursor {
    String next;
    String limit;

    bool is_at_digit() const { return next != limit && is_ascii_digit(*next); }
    bool is_at_text() const { return next != limit && !is_ascii_digit(*next); }

    int rank() const {
        return next == limit            ? -1
               : *next == '~'           ? -2
               : is_ascii_digit(*next)  ? 0
               : is_ascii_letter(*next) ? *next
                                        : (*next & 255) + 256;
    }

    void skip_zeros() {
        while (next != limit && *next == '0') {
            ++next;
        }
    }
};

inline int compare_numbers(VersionCursor& first, VersionCursor& second) {
    first.skip_zeros();
    second.skip_zeros();
    int order = 0;
    for (; first.is_at_digit() && second.is_at_digit(); ++first.next, ++second.next) {
        order = order != 0 ? order : *first.next - *second.next;
    }
    return first.is_at_digit() ? 1 : second.is_at_digit() ? -1 : order;
}

inline int compare_version_parts(VersionCursor first, VersionCursor second) {
    int order = 0;
    while (order == 0 && (first.next != first.limit || second.next != second.limit)) {
        for (; first.is_at_text() || second.is_at_text(); ++first.next, ++second.next) {
            if (first.rank() != second.rank()) {
                return first.rank() - second.rank();
            }
        }
        order = compare_numbers(first, second);
    }
    return order;
}

// Where endings such as .beta2.final begin. They count only if the rest is equal.
inline String start_of_endings(String version) {
    String start = version;
    for (String at = version; *at != 0;) {
        start = ++at;
        while (*at == '.' && (is_ascii_letter(at[1]) || at[1] == '~')) {
            while (is_ascii_letter(*++at) || is_ascii_digit(*at) || *at == '~') {
            }
        }
    }
    return start;
}

// Negative if the first is the older.
inline int compare_versions(String first, String second) {
    const int order =
        compare_version_parts({first, start_of_endings(first)}, {second, start_of_endings(second)});
    return order != 0 ? order
                      : compare_version_parts({first, first + text_size(first)},
                                              {second, second + text_size(second)});
}

}  // namespace sfx
