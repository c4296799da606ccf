// Deals with what a run has left that was killed: undoes it unless it was done, and clears it. The
// plan that is made afterwards finishes the job.
#pragma once

#include "transaction/clearing.hpp"

namespace sfx {

inline bool exists(const Text& path, Error& error) {
    Status status;
    error = error != 0 ? error : examine(path.bytes, status, false);
    return error == 0 && status.kind != missing_kind;
}

inline Cause find_leftovers(Transaction& transaction, Step& step) {
    const Cause cause = find_folder(transaction, step);
    if (cause != nullptr) {
        return cause;
    }
    Error error = 0;
    if (step.has_children && !step.is_dropped() && step.found.kind == folder_kind &&
        exists(journal_path(transaction, step, ""), error)) {
        error = open_journal(transaction, step);
        if (is_taken(error)) {
            return "holds a journal (.sfx-NUMBER) that is not this user's; remove it";
        }
        transaction.is_durable = true;
        transaction.is_done |= exists(journal_path(transaction, step, done_marker), error);
        transaction.plan.doubts_own_files |=
            exists(journal_path(transaction, step, unsynced_marker), error);
    }
    if (step.parent != nullptr && home_of(step).progress.has_journal) {
        step.progress.is_staged = !step.is_dropped();
        step.progress.has_backup = exists(backup_path(transaction, step), error);
        transaction.has_backups |= step.progress.has_backup;
    }
    return describe(error);
}

inline Failure recover(Transaction& transaction) {
    Failure failure = forwards(transaction.plan, transaction, find_leftovers);
    if (!failure.happened() && transaction.has_backups && !transaction.is_done) {
        // Undoing replaces files too.
        failure = transaction.plan.rules.force || transaction.plan.doubts_own_files
                      ? undo(transaction)
                      : Failure{"a run with --force was cut short here; run it again",
                                transaction.plan.steps};
    }
    if (!failure.happened()) {
        failure = clear(transaction);
    }
    transaction.plan.doubts_own_files &= !transaction.is_done;
    transaction.is_done = false;
    return failure;
}

}  // namespace sfx
