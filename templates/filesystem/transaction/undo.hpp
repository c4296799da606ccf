// Brings back what a journal's changes have replaced or removed. Each phase looks at what is there,
// so it serves after a kill too, and after a kill of its own. It only moves entries, and only out
// of the way if they are what the journal wrote; clearing.hpp decides what may be deleted.
#pragma once

#include "filesystem/transaction/fingerprint.hpp"

namespace sfx {

inline Cause take_back(Journal& journal, Slots& slots) {
    LoggedChange& change = slots.change;
    change.is_applied = false;
    if (change.is_removal() || !change.has_begun) {
        return nullptr;
    }
    Cause cause = nullptr;
    const Sighting present = look_at(journal, change, slots.place, cause);
    const Sighting staged = look_at(journal, change, slots.staged, cause);
    const bool is_half_moved = are_two_names(staged.status, present.status);
    if (cause != nullptr || !present.is_new || (staged.is_new && !is_half_moved)) {
        return cause;
    }
    if (!staged.exists() || is_half_moved) {
        const Error error = is_half_moved ? remove_file(slots.staged.bytes) : 0;
        return describe(error != 0 ? error : rename_path(slots.place.bytes, slots.staged.bytes));
    }
    const Error error =
        change.action == replace_action ? exchange_paths(slots.staged.bytes, slots.place.bytes) : 0;
    return describe(change.action != replace_action || is_unsupported(error)
                        ? move_to_free_name(slots.place.bytes, slots.backup.bytes)
                        : error);
}

// Whether the way to an entry within a dropped folder leads through folders, and through no link.
inline bool has_its_folders(const Slots& slots, Cause& cause) {
    Text path = text_of(slots.part.folder);
    for (String at = slots.change.path; *at != 0; path.put(*at++)) {
        Status status;
        if (*at == '/' && ((cause = describe(examine_any(path.bytes, status))) != nullptr ||
                           status.kind != folder_kind)) {
            return false;
        }
    }
    return true;
}

// If someone has taken the name meanwhile, theirs stays.
inline Cause restore(Journal& journal, Slots& slots) {
    Cause cause = nullptr;
    if (!slots.change.has_begun || slots.change.action == create_action ||
        !has_its_folders(slots, cause)) {
        return cause;
    }
    Text* const candidates[] = {&slots.backup, &slots.staged};
    for (Text* slot : candidates) {
        Status present;
        cause = cause != nullptr ? cause : describe(examine_any(slots.place.bytes, present));
        if (cause == nullptr && present.kind == missing_kind) {
            const Sighting saved = look_at(journal, slots.change, *slot, cause);
            const Error error = cause == nullptr && saved.exists() && !saved.is_new
                                    ? move_to_free_name(slot->bytes, slots.place.bytes)
                                    : 0;
            cause = cause != nullptr || is_taken(error) ? cause : describe(error);
        }
    }
    return cause;
}

// All new entries go first, since one may have the name of a dropped one in another part.
inline Cause undo(Journal& journal) {
    const Cause cause = each_change(journal, journal, take_back);
    return cause != nullptr ? cause : each_change(journal, journal, restore);
}

}  // namespace sfx
