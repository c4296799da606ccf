// Brings back what a transaction has replaced or removed. Each phase looks at what is there, so it
// serves after a kill too, and after a kill of its own.
#pragma once

#include "plan/survey.hpp"
#include "transaction/journal.hpp"
#include "transaction/moving.hpp"

namespace sfx {

// Also notices that an earlier run has left it open.
inline Cause find_folder(Transaction& transaction, Step& step) {
    constexpr int others_write = 2;  // with the sticky bit, the mode of a shared folder
    const Cause cause = step.is_folder() ? look(transaction.plan, step) : nullptr;
    if (step.is_read_only && step.found.kind == folder_kind &&
        (step.found.mode & (opened_bits | others_write)) == opened_bits) {
        step.progress.is_opened = true;
    }
    return cause;
}

inline Cause remove_done_marker(Transaction& transaction, Step& folder) {
    return folder.progress.has_journal
               ? describe(remove_path(journal_path(transaction, folder, done_marker).bytes))
               : nullptr;
}

// Of a step that writes. One that has only created is left alone after a kill: the user may have
// changed its entry since, and the next plan keeps it if not.
inline Error take_back_written(const Transaction& transaction, Step& step) {
    const Text path = path_of(step);
    const Text staged = staged_path(transaction, step);
    const Text backup = backup_path(transaction, step);
    Status present;
    Status waiting;
    Status saved;
    Error error = examine(path.bytes, present, false);
    error = error != 0 ? error : examine(staged.bytes, waiting, false);
    error = error != 0 ? error : examine(backup.bytes, saved, false);
    if (error != 0) {
        return error;
    }
    // An entry that is moved by way of a hard link has both names for a moment.
    const bool is_placed = present.kind != missing_kind &&
                           (waiting.kind == missing_kind || waiting.is_same_file(present));
    const bool restores = saved.kind != missing_kind && saved.kind != folder_kind;
    step.progress.is_staged = true;
    if (is_placed && (!restores || present.kind == folder_kind)) {
        error = waiting.kind == missing_kind ? rename_path(path.bytes, staged.bytes)
                                             : remove_file(path.bytes);
    }
    if (error != 0 || !restores) {
        return error != 0 ? error : remove_path(backup.bytes);
    }
    return is_placed || present.kind == missing_kind ? rename_path(backup.bytes, path.bytes) : 0;
}

inline Cause take_back(Transaction& transaction, Step& step) {
    if (step.is_dropped() || !(step.progress.is_placed || step.progress.has_backup)) {
        return nullptr;
    }
    return describe(step.sets_mode() ? give_mode(step, path_of(step).bytes, step.found.mode)
                                     : take_back_written(transaction, step));
}

inline Cause restore_dropped(Transaction& transaction, Step& step) {
    if (!step.is_dropped()) {
        return nullptr;
    }
    if (step.progress.has_backup) {
        if (!step.is_in_existing_folder()) {
            return "cannot be brought back, since its folder is gone";
        }
        const Text path = path_of(step);
        const Text backup = backup_path(transaction, step);
        Status present;
        Status saved;
        Error error = examine(path.bytes, present, false);
        error = error != 0 ? error : examine(backup.bytes, saved, false);
        if (error == 0 && saved.kind != missing_kind && !saved.is_same_file(present)) {
            error = move_to_free_name(backup.bytes, path.bytes);
        }
        if (error != 0) {
            return describe(error);
        }
    }
    return find_folder(transaction, step);
}

inline Failure undo(Transaction& transaction) {
    Sequence sequence{transaction, {}};
    return sequence.then(remove_done_marker)
        .then(sync_journal)
        .then_backwards(take_back)
        .then(restore_dropped)
        .failure;
}

}  // namespace sfx
