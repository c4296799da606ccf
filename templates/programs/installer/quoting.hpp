// Prints text from the archive with its control characters made harmless to a terminal.
#pragma once

#include "programs/commands/run.hpp"

namespace sfx {

// Prints text of any length, keeping its line breaks and tabs.
inline void say_lines(Run& run, String text) {
    while (*text != 0) {
        Text part;
        for (; *text != 0 && part.size < max_path_size; ++text) {
            if (*text != '\r') {
                part.put(is_control(text) && *text != '\n' && *text != '\t' && *text != '\f'
                             ? '?'
                             : *text);
            }
        }
        run.write_output(part.bytes, part.size);
    }
}

// Prints a space and the word, quoted as for a shell so that every byte is visible.
inline void say_word(Run& run, String word) {
    bool is_plain = *word != 0;
    bool has_control = false;
    for (String at = word; *at != 0; ++at) {
        is_plain = is_plain && ((*at >= '+' && *at <= ':') || *at == '=' || *at == '_' ||
                                ((*at | 32) >= 'a' && (*at | 32) <= 'z'));
        has_control = has_control || is_control(at);
    }
    run.say(is_plain ? " " : has_control ? " $'" : " '", "");
    for (; *word != 0; ++word) {
        const Size byte = *word & 255;
        Text piece;
        if (has_control && (is_control(word) || byte > 127 || byte == '\'' || byte == '\\')) {
            piece = format("\\#", "", byte / 64);
            piece.append_number(byte / 8 % 8);
            piece.append_number(byte % 8);
        } else {
            piece.append(byte == '\'' ? "'\\'" : "");
            piece.put(byte);
        }
        run.write_output(piece.bytes, piece.size);
    }
    run.say(is_plain ? "" : "'", "");
}

}  // namespace sfx
