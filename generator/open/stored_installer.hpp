// An installer's settings, back as the generator holds them.
#pragma once

#include "input/installer.hpp"
#include "open/opened_archive.hpp"

namespace sfxgen {

inline Words words_of(sfx::StoredCommand command) {
    Words words;
    while (command.word_count-- > 0) {
        words.emplace_back(command.words.string());
    }
    return words;
}

inline Installer stored_installer(const sfx::Extractor& extractor) {
    const sfx::Installer& stored = extractor.installer;
    Words preserved;
    for (sfx::Reader patterns = extractor.application.preserved;
         patterns.left() > 0 && !patterns.is_damaged;) {
        preserved.emplace_back(patterns.string());
    }
    const auto text = [](sfx::String string) { return string != nullptr ? string : ""; };
    sfx::Reader notes = stored.notes;
    return {text(stored.label),
            text(stored.licence),
            words_of(stored.command),
            static_cast<int>(stored.flags),
            text(stored.default_target),
            words_of(stored.cleanup),
            notes.string(),
            notes.string(),
            notes.string(),
            text(stored.app_id),
            text(stored.app_version),
            words_of(stored.environment),
            preserved};
}

}  // namespace sfxgen
