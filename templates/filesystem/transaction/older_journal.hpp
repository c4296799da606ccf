// Undoes the journal that an archive of format version 1 or 2 has left, when `sfxgen --extract`
// opens that same archive. Such a journal has no log:
//
//     .sfx-ID/old/NUMBER  what that step of the archive's plan has replaced or removed
//     .sfx-ID/done        in one of its folders: the change has happened, and the backups may go
//
// So nothing says what the run wrote. Whatever has taken the name of a backup is set aside.
#pragma once

#include "filesystem/plan/survey.hpp"
#include "filesystem/transaction/clearing.hpp"
#include "filesystem/transaction/state.hpp"

namespace sfx {

struct OlderJournal {
    Plan& plan;
    bool is_done;
    bool has_moved;

    Text path(const Step& folder, String within) const {
        Text text = folder_path(folder);
        text.append(format(".sfx-#", "", plan.content->archive->id).bytes);
        text.append(within);
        return text;
    }

    bool lies_in(const Step& folder) const {
        Status part;
        Status backups;
        return folder.progress.is_locked && examine_any(path(folder, "").bytes, part) == 0 &&
               is_trusted(part, folder.found) &&
               examine_any(path(folder, old_folder).bytes, backups) == 0 &&
               is_trusted(backups, folder.found);
    }
};

inline Cause find_done_marker(OlderJournal& journal, Step& folder) {
    if (!journal.lies_in(folder)) {
        return nullptr;
    }
    Status marker;
    const Error error = examine_any(journal.path(folder, "/done").bytes, marker);
    journal.is_done |= error == 0 && marker.kind != missing_kind;
    return describe(error);
}

inline Error put_backup_back(const Step& home, const Step& step, Text& backup,
                             const Status& saved) {
    const Text place = path_of(step);
    Status present;
    Error error = examine_any(place.bytes, present);
    // An empty folder may only stand for a dropped entry, and a backup may be a hard link.
    if (error != 0 || (saved.kind == folder_kind && !step.is_dropped()) ||
        are_two_names(saved, present)) {
        return error != 0                  ? error
               : saved.kind == folder_kind ? remove_folder(backup.bytes)
                                           : remove_file(backup.bytes);
    }
    if (present.kind != missing_kind) {
        const Text folder = folder_path(home);
        JournalPart part{};
        part.folder = folder.bytes;
        Text kept = place;
        error = set_aside(part, kept, step.name);
        if (error == 0) {
            remark(
                place.bytes,
                format("is from an update that was cut short; it is kept as %", kept.bytes).bytes);
        }
    }
    return error != 0 ? error : move_to_free_name(backup.bytes, place.bytes);
}

inline Cause settle_older_backup(OlderJournal& journal, Step& step) {
    // A dropped folder holds no journal, as it may go itself.
    Step* home = step.parent;
    while (home != nullptr && home->is_dropped()) {
        home = home->parent;
    }
    if (home == nullptr || !journal.lies_in(*home)) {
        return nullptr;
    }
    Text backup = journal.path(*home, old_folder);
    backup.put('/');
    backup.append_number(&step - journal.plan.steps);
    Status saved;
    Error error = examine_any(backup.bytes, saved);
    if (error == 0 && saved.kind != missing_kind &&
        (journal.is_done || step.is_in_existing_folder())) {
        journal.has_moved = true;
        error = open_folder(*home);
        error = error != 0        ? error
                : journal.is_done ? remove_tree(backup)
                                  : put_backup_back(*home, step, backup, saved);
    }
    return error != 0 || !step.is_dropped() ? describe(error) : look(journal.plan, step);
}

// The locks are held. What is left of the journal has no backups, or none of this plan.
inline Failure undo_older_journal(Plan& plan, bool& has_moved) {
    if (plan.content->archive->version > 2) {
        return {};
    }
    OlderJournal journal{plan, false, false};
    Failure failure = forwards(plan, journal, find_done_marker);
    failure = failure.happened() ? failure : forwards(plan, journal, settle_older_backup);
    has_moved = journal.has_moved;
    return failure;
}

}  // namespace sfx
