// Removes the journals, once the change has happened or has been undone. Only what the plan knows
// is removed, so a file that someone else has put there is reported, and not lost.
#pragma once

#include "transaction/undo.hpp"

namespace sfx {

// What could not be made for its name is not there to be removed.
inline Error unless_too_long(Error error) {
    return is_too_long(error) ? 0 : error;
}

// Makes sure that a staged folder is one, and not a link, and that it can be emptied.
inline Cause open_staged(Transaction& transaction, Step& step) {
    Progress& progress = step.progress;
    progress.holds_staged = false;
    if (step.parent != nullptr && !step.parent->progress.has_journal) {
        // What lies in a new folder goes wherever that has gone.
        progress.is_staged = !step.is_dropped() && step.parent->progress.holds_staged;
    }
    if (!has_tree || !progress.is_staged || !step.is_folder()) {
        return nullptr;
    }
    const Text path = staged_path(transaction, step);
    Status status;
    const Error error = unless_too_long(examine(path.bytes, status, false));
    progress.holds_staged = status.kind == folder_kind;
    return describe(progress.holds_staged && (status.mode & owner_bits) != owner_bits
                        ? if_supported(set_mode(path.bytes, owner_bits))
                        : error);
}

inline Cause discard(Transaction& transaction, Step& step) {
    Error error = step.progress.has_backup ? remove_path(backup_path(transaction, step).bytes) : 0;
    if (is_in_use(error)) {
        transaction.is_held_by_program = true;  // the others can still go
        return nullptr;
    }
    if (error == 0 && step.progress.is_staged) {
        const Text path = staged_path(transaction, step);
        error = unless_too_long(remove_path(path.bytes));
        if (error != 0) {
            // A folder that was taken back may hold what a user has put there since a kill.
            transaction.words = format("%: ", path.bytes);
            transaction.words.append(describe(error));
            return transaction.words.bytes;
        }
    }
    if (error == 0) {
        step.progress = {
            step.progress.has_journal, step.progress.is_opened, false, false, false, false, false};
    }
    return describe(error);
}

inline Cause remove_parts(Transaction& transaction, const Step& folder, String first,
                          String second) {
    if (!folder.progress.has_journal) {
        return nullptr;
    }
    const Error error = remove_path(journal_path(transaction, folder, first).bytes);
    return describe(unless_too_long(
        error != 0 ? error : remove_path(journal_path(transaction, folder, second).bytes)));
}

inline Cause remove_new_and_old(Transaction& transaction, Step& folder) {
    const Cause cause = remove_parts(transaction, folder, new_part, old_part);
    // The backups have to be gone for good before the marker is.
    return cause != nullptr ? cause : sync_journal(transaction, folder);
}

inline Cause remove_markers(Transaction& transaction, Step& folder) {
    return remove_parts(transaction, folder, unsynced_marker, done_marker);
}

inline Cause remove_journal(Transaction& transaction, Step& folder) {
    const Error error =
        folder.progress.has_journal ? remove_path(journal_path(transaction, folder, "").bytes) : 0;
    folder.progress.has_journal &= error != 0;
    return describe(error);
}

inline Cause close_folder(Transaction& /*transaction*/, Step& folder) {
    Error error = 0;
    if (has_tree && folder.progress.is_opened) {
        const Text path = path_of(folder);
        Status status;
        error = examine(path.bytes, status, folder.follows_link);
        if (status.kind == folder_kind && (status.mode & opened_bits) == opened_bits) {
            error = if_supported(set_mode(path.bytes, status.mode & ~opened_bits));
        }
    }
    folder.progress.is_opened &= error != 0;
    return describe(error);
}

inline Failure clear(Transaction& transaction) {
    Sequence sequence{transaction, {}};
    // The marker, or the undoing, has to be there for good before any backup goes.
    sequence.then(sync_journal).then(open_staged).then_backwards(discard);
    // Until the files are known to be whole, the journal has to go on saying that they may not be.
    if (transaction.is_done || !transaction.plan.doubts_own_files) {
        sequence.then(remove_new_and_old)
            .then(remove_markers)
            .then(remove_journal)
            .then_backwards(close_folder);
    }
    return sequence.failure;
}

}  // namespace sfx
