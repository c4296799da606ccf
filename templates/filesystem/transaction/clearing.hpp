// Removes a journal, once its changes have happened or have been undone. What it deletes is what it
// wrote, or what the plan saw and meant to lose. Anything else is first moved out, to a folder
// .sfx-kept-NUMBER that no run touches again.
#pragma once

#include "filesystem/transaction/fingerprint.hpp"
#include "host/remark.hpp"

namespace sfx {

inline Text kept_folder(const JournalPart& part) {
    Text path = text_of(part.folder);
    path.append(".sfx-kept-");
    path.append_number(part.kept_number);
    return path;
}

// Moves `path` there as `name`, and changes it to the new path.
inline Error set_aside(JournalPart& part, Text& path, String name) {
    for (bool is_made = part.kept_number > 0;; is_made = false) {
        part.kept_number += is_made ? 0 : 1;
        Text kept = kept_folder(part);
        Error error = is_made ? 0 : create_folder(kept.bytes, owner_bits);
        kept.put('/');
        kept.append(name);
        error = error != 0 ? error : move_to_free_name(path.bytes, kept.bytes);
        if (!is_taken(error)) {
            path = error == 0 ? kept : path;
            return error;
        }
    }
}

inline String why_kept(const Journal& journal, const LoggedChange& change) {
    return journal.keeps_all
               ? "was installed over an update that was cut short; that update's file is kept as %"
           : change.keeps_old && change.is_applied
               ? "was not in the older version, and has made way for a new file; it is kept as %"
               : "was changed while an update was under way; its other version is kept as %";
}

inline Cause keep_slot(const Journal& journal, Slots& slots, Text& slot) {
    String name = slots.change.path;
    for (String at = name; *at != 0; ++at) {
        name = *at == '/' ? at + 1 : name;
    }
    const Error error = set_aside(slots.part, slot, name);
    if (error == 0) {
        remark(slots.place.bytes, format(why_kept(journal, slots.change), slot.bytes).bytes);
    }
    return describe(error);
}

inline bool may_delete(const Journal& journal, Slots& slots, Text& slot, Cause& cause) {
    const LoggedChange& change = slots.change;
    const Sighting found = look_at(journal, change, slot, cause);
    const bool is_folder = found.status.kind == folder_kind;
    if (cause != nullptr || !found.exists() || (change.is_python_cache && !is_folder) ||
        (!journal.keeps_all && (found.is_new || (found.is_old && change.is_applied &&
                                                 !change.keeps_old && !is_folder)))) {
        return true;
    }
    bool is_empty = false;
    Status present;
    cause = describe(is_folder ? check_empty(slot.bytes, is_empty)
                               : examine_any(slots.place.bytes, present));
    return cause != nullptr || (is_folder ? is_empty : are_two_names(found.status, present));
}

inline Cause keep_the_unexpected(Journal& journal, Slots& slots) {
    Cause cause = nullptr;
    Text* const both[] = {&slots.staged, &slots.backup};
    for (Text* slot : both) {
        if (slots.change.has_begun && !may_delete(journal, slots, *slot, cause)) {
            cause = keep_slot(journal, slots, *slot);
        }
    }
    return cause;
}

inline Cause remove_log(Journal& /*journal*/, JournalPart& part) {
    Text path = part.path(log_file);
    part.change_count = 0;
    return describe(remove_tree(path));
}

inline Cause remove_part(Journal& journal, JournalPart& part) {
    const String names[] = {new_folder, old_folder, unsynced_marker};
    for (const String name : names) {
        Text path = part.path(name);
        const Error error =
            journal.keeps_marker && same_text(name, unsynced_marker) ? 0 : remove_tree(path);
        journal.is_held_by_program |= is_in_use(error);
        if (error != 0 && !is_in_use(error)) {
            return describe(error);
        }
    }
    // If it is not empty now, it is held, marked, or has something that is nobody's to remove here.
    const Text path = part.path("");
    bool is_empty = false;
    Error error = check_empty(path.bytes, is_empty);
    error = error != 0 || !is_empty ? error : remove_folder(path.bytes);
    return describe(is_missing(error) ? 0 : error);
}

// Afterwards nothing in the journal is of value.
inline Cause discard_logs(Journal& journal) {
    // The changes, or their undoing, have to be there for good before any backup goes.
    Cause cause = each_part(journal, sync_part);
    cause = cause != nullptr ? cause : each_change(journal, journal, keep_the_unexpected);
    return cause != nullptr ? cause : each_part(journal, remove_log);
}

}  // namespace sfx
