// Tells which versions in a cache belong to one application.
//
// An archive with an application id is identified by that. Any other is identified by the
// launcher's file name, the top folder and the command, without version numbers. The file name is
// read at run time, so that the same input gives the same bytes whatever the output is called.
#pragma once

#include "programs/installer/settings.hpp"

namespace sfx {

inline bool is_decimal_digit(char character) {
    return character - '0' + 0U < 10;
}

inline bool is_part_of_word(char character) {
    return is_decimal_digit(character) || (character | 32) - 'a' + 0U < 26 ||
           (character & 128) != 0;
}

// Hashes the words of the text, but none that begins with a digit or with "v" and a digit. So
// "tool-1.2", "tool_v3" and "tool (1)" are all "tool", while "tool2" is not.
inline void absorb_unversioned(Sha256& sha, String text) {
    const Byte ends[] = {' ', 0};  // of a word, and of the text
    while (*text != 0) {
        Size size = 0;
        while (is_part_of_word(text[size])) {
            ++size;
        }
        if (size > 0 && !is_decimal_digit(text[(*text | 32) == 'v' ? 1 : 0])) {
            sha.absorb(reinterpret_cast<const Byte*>(text), size);
            sha.absorb(ends, 1);
        }
        text += larger(size, 1);
    }
    sha.absorb(ends + 1, 1);
}

inline String top_name(const Archive& archive) {
    return archive.top_folder() != nullptr ? archive.top->name : "";
}

// A SHA-256, in hexadecimal.
inline Text identify(const Installer& installer, const Archive& archive, String launcher) {
    Sha256 sha;
    if (installer.app_id != nullptr && *installer.app_id != 0) {
        sha.absorb(reinterpret_cast<const Byte*>(installer.app_id), text_size(installer.app_id));
    } else {
        for (String at = launcher; *at != 0; ++at) {
            launcher = is_separator(*at) ? at + 1 : launcher;
        }
        absorb_unversioned(sha, launcher);
        absorb_unversioned(sha, top_name(archive));
        for (StoredCommand command = installer.command; command.word_count > 0;
             --command.word_count) {
            absorb_unversioned(sha, command.words.string());
        }
    }
    Byte digest[digest_size];
    sha.conclude(digest);
    Text identity;
    append_hex(identity, digest, digest_size);
    return identity;
}

}  // namespace sfx
