// Gives the program of an installer or a launcher the variables of --env, and its own folder
// wherever the author has written {app}.
#pragma once

#include "programs/installer/default_target.hpp"

namespace sfx {

// A word is cut off here, which is more than any system passes on. So it is refused, not misread.
constexpr int longest_word = (1 << 17) + 2;

struct Word {
    char* bytes;
    Size size;

    void append(String text) {
        while (*text != 0 && size < longest_word) {
            bytes[size++] = *text++;
        }
    }
};

// An empty item in a list such as PATH would stand for the current folder. So a variable that is
// not set takes a separator with it.
inline void skip_empty_item(Word& word, String& rest) {
    const char separator = is_separator('\\') ? ';' : ':';
    const char before = word.size > 0 ? word.bytes[word.size - 1] : '=';
    if (before == separator && (*rest == 0 || *rest == separator)) {
        word.bytes[--word.size] = 0;
    } else if (before == '=' && *rest == separator) {
        ++rest;
    }
}

// Null if there is no memory.
inline String expand_word(String pattern, String app_folder, bool has_variables) {
    Word word{allocate_array<char>(longest_word), 0};
    while (word.bytes != nullptr && *pattern != 0) {
        const String rest = after_prefix(pattern, "{app}");
        if (rest != nullptr) {
            word.append(app_folder);
            pattern = rest;
        } else if (!has_variables || *pattern != '$' || *++pattern == '$') {
            const char character[] = {*pattern++, 0};
            word.append(character);
        } else {
            const String value = variable(take_variable_name(pattern).bytes);
            if (value != nullptr) {
                word.append(value);
            } else {
                skip_empty_item(word, pattern);
            }
        }
    }
    return word.bytes;
}

// The first `count` words are the author's. Each variable sees those before it.
inline Cause prepare_start(String* words, Size count, StoredCommand environment,
                           String app_folder) {
    for (Size number = 1; number < count; ++number) {
        if ((words[number] = expand_word(words[number], app_folder, false)) == nullptr) {
            return out_of_memory;
        }
    }
    while (environment.word_count-- > 0) {
        const String assignment = expand_word(environment.words.string(), app_folder, true);
        if (assignment == nullptr || assignment[name_assigned(assignment).size] != '=' ||
            !set_variable(assignment)) {
            return "cannot set its environment: a value is too long, or there is no memory";
        }
    }
    return nullptr;
}

// The program starts in `folder`, so a relative path to that would lead elsewhere.
inline Cause prepare_start_in(String folder, String* words, Size count,
                              const StoredCommand& environment) {
    Text app_folder = text_of(folder);
    const Cause cause = describe(make_absolute(app_folder));
    return cause != nullptr ? cause : prepare_start(words, count, environment, app_folder.bytes);
}

}  // namespace sfx
