// Puts the staged entries in place. Until the last phase each step can be undone, since all that is
// replaced or removed is kept in the journal.
#pragma once

#include "transaction/journal.hpp"
#include "transaction/moving.hpp"

namespace sfx {

// With a second name in the journal, a file can be replaced in one step, and is never missing.
inline Cause link_backup(Transaction& transaction, Step& step) {
    if (step.action != replace_action || step.is_folder() || !replaces_running_programs()) {
        return nullptr;
    }
    const Error error = create_hard_link(path_of(step).bytes, backup_path(transaction, step).bytes);
    step.progress.has_backup = error == 0;
    return describe(if_supported(error));
}

// A rename needs the same rights as a removal, so what cannot go is found while there is a way
// back.
inline Error move_to_backup(const Transaction& transaction, Step& step) {
    step.progress.has_backup = true;
    return rename_path(path_of(step).bytes, backup_path(transaction, step).bytes);
}

inline Cause remove_dropped(Transaction& transaction, Step& step) {
    if (!step.is_removed()) {
        return nullptr;
    }
    Error error = open_folder(*step.parent);
    error = error != 0 ? error : open_folder(step);
    return describe(error != 0 ? error : move_to_backup(transaction, step));
}

inline Cause put_in_place(Transaction& transaction, Step& step) {
    if (!step.is_written() || !step.is_in_existing_folder()) {
        return nullptr;
    }
    const bool is_linked = step.progress.has_backup;
    step.progress.is_placed = true;
    Error error = 0;
    if (has_updates && step.takes_vacated_name) {
        // An empty folder for a backup says that the entry has to go again, for the sake of the one
        // that had its name. No real backup of a new entry's step is a folder.
        step.progress.has_backup = true;
        error = create_folder(backup_path(transaction, step).bytes, owner_bits);
    } else if (step.action == replace_action && !is_linked) {
        error = move_to_backup(transaction, step);
    }
    if (error == 0) {
        error = (is_linked ? rename_path : move_to_free_name)(staged_path(transaction, step).bytes,
                                                              path_of(step).bytes);
    }
    step.progress.is_staged = error != 0;
    return is_taken(error) ? "something else took this name meanwhile" : describe(error);
}

inline Cause change_mode(Transaction& /*transaction*/, Step& step) {
    if (!step.sets_mode()) {
        return nullptr;
    }
    const Text path = path_of(step);
    Error error = give_mode(step, path.bytes, step.mode);
    step.progress.is_placed = error == 0;
    if (error == 0) {
        error = sync_path(path.bytes, step.is_folder());
        return describe(is_denied(error) ? 0 : if_supported(error));
    }
    // If its owner may not, the file system has no modes.
    return describe(step.found.owner == user_id() ? if_supported(error) : error);
}

// In the first journal.
inline Failure set_marker(Transaction& transaction, String marker) {
    for (Step& folder : transaction.plan) {
        if (folder.progress.has_journal) {
            const Error error = create_file(journal_path(transaction, folder, marker).bytes, 0600);
            return {is_taken(error) ? nullptr : describe(error), &folder};
        }
    }
    return {};
}

inline Failure commit(Transaction& transaction) {
    Sequence sequence{
        transaction, transaction.is_durable ? Failure{} : set_marker(transaction, unsynced_marker)};
    sequence.then(link_backup)
        .then(sync_journal)
        .then_backwards(remove_dropped)
        .then(put_in_place)
        .then_backwards(change_mode)
        .then(sync_journal);
    return sequence.failure.happened() || !transaction.is_durable
               ? sequence.failure
               : set_marker(transaction, done_marker);
}

}  // namespace sfx
