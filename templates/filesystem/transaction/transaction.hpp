// Carries out a plan whole, or not at all: lock, recover, plan, stage, commit, clear. journal.hpp
// says what is on the disk meanwhile.
#pragma once

#include "filesystem/transaction/commit.hpp"
#include "filesystem/transaction/locking.hpp"
#include "filesystem/transaction/recovery.hpp"
#include "filesystem/transaction/staging.hpp"
#include "filesystem/transaction/target.hpp"

namespace sfx {

// What a program brings to a transaction. All three run under the locks.
struct Planner {
    void* context;
    // Gives each step of the outline its action.
    Failure (*make_plan)(void* context, Transaction& transaction);
    // May be null. Runs when the plan has been carried out.
    Failure (*afterwards)(void* context, Transaction& transaction);
    // May be null. Runs when the staged files have been hashed, and nothing is replaced yet.
    Failure (*verify)(void* context, Transaction& transaction) = nullptr;
};

// Where no file of the archive is there yet, a power cut can take nothing that the user had.
inline bool needs_sync(const Plan& plan) {
    for (const Step& step : plan) {
        if (step.is_removed() ||
            (step.found.kind != missing_kind && step.found.kind != folder_kind)) {
            return true;
        }
    }
    return false;
}

// A folder that has come since the locks were taken may have another run at work in it.
inline Cause check_locked(Transaction& /*transaction*/, Step& step) {
    return step.has_children && step.found.kind == folder_kind && !step.progress.is_locked &&
                   !step.entry->is_python_cache()
               ? name_was_taken
               : nullptr;
}

inline Failure roll_back(Transaction& transaction) {
    const Failure failure{undo(transaction.journal), nullptr};
    return failure.happened() ? failure : forwards(transaction.plan, transaction, change_mode_back);
}

// What cannot go now is met again by remove_part, which says why.
inline Cause remove_replaced(Transaction& transaction, Step& step) {
    if (has_tree && step.action == replace_action && transaction.journal.is_done) {
        remove_file(staged_path(step).bytes);
    }
    return nullptr;
}

inline Failure tidy_up(Transaction& transaction) {
    Journal& journal = transaction.journal;
    Plan& plan = transaction.plan;
    journal.keeps_marker = plan.doubts_own_files && !journal.is_done;
    Failure failure{discard_logs(journal), nullptr};
    if (!failure.happened()) {
        visit_files(plan, transaction, remove_replaced);
        failure.cause = each_part(journal, remove_part);
    }
    return failure.happened() || journal.keeps_marker ? failure
                                                      : backwards(plan, plan, close_folder);
}

// A second try gets past a fault that was there only once.
inline Failure twice(Transaction& transaction, Failure (*attempt)(Transaction& transaction)) {
    return attempt(transaction).happened() ? attempt(transaction) : Failure{};
}

inline Failure apply(Transaction& transaction, const Planner& planner) {
    Journal& journal = transaction.journal;
    Size logged_count = 0;
    for (const Step& step : transaction.plan) {
        logged_count += is_logged(step) ? 1 : 0;
    }
    journal.is_durable = (has_updates && journal.is_durable) || needs_sync(transaction.plan);
    journal.has_hashes = journal.is_durable || planner.verify != nullptr;
    // After the only change, and with no sync, nothing can fail.
    journal.has_fingerprints = journal.is_durable || logged_count > 1;
    Failure failure = forwards(transaction.plan, transaction, check_locked);
    failure = failure.happened() ? failure : stage_entries(transaction);
    if (!failure.happened() && planner.verify != nullptr) {
        failure = planner.verify(planner.context, transaction);
    }
    failure = failure.happened() ? failure : finish_staging(transaction);
    return failure.happened() ? failure : commit(transaction);
}

inline Failure plan_and_apply(Transaction& transaction, const Planner& planner,
                              Recovery& recovery) {
    Plan& plan = transaction.plan;
    Failure failure = backwards(plan, plan, close_folder);
    plan.doubts_own_files = recovery.marked_folder != nullptr;
    failure = failure.happened() ? failure : planner.make_plan(planner.context, transaction);
    if (!failure.happened() && recovery.has_older_journal) {
        failure = set_older_journals_aside(recovery);
    } else if (has_updates && recovery.has_older_journal) {
        remark(plan.steps->name, "an older archive was cut short here; run that one again first");
    }
    if (!failure.happened() && plan.doubts_own_files) {
        failure = {open_journal(transaction, *recovery.marked_folder), recovery.marked_folder};
    }
    if (!failure.happened() && count_changes(plan) > 0) {
        failure = recovery.is_own_held
                      ? Failure{"an old file is still in use; close its program", plan.steps}
                      : apply(transaction, planner);
    }
    transaction.journal.is_done = !failure.happened();
    Failure trouble = failure.happened() ? twice(transaction, roll_back) : Failure{};
    trouble = trouble.happened() ? trouble : twice(transaction, tidy_up);
    transaction.is_unfinished = trouble.happened();
    return failure.happened()        ? failure
           : trouble.step != nullptr ? trouble
                                     : transaction.blame(transaction.journal, trouble.cause);
}

// Ends with the locks held and nothing left of earlier runs, unless it fails. A run that fails
// takes its new folders away again, so the target is made anew while this one waits.
inline Failure enter(Target& target, Size mode, Locks& locks, Recovery& recovery) {
    Plan& plan = recovery.transaction.plan;
    for (;; locks.release_all(), pause_briefly()) {
        Failure failure{interrupted() ? was_interrupted : target.make_folders(mode), plan.steps};
        failure = failure.happened() ? failure : try_locks(locks, plan, target.is_new());
        failure = failure.happened() || locks.is_busy ? failure : recover(recovery);
        if (failure.happened() || !(locks.is_busy || recovery.has_moved)) {
            return failure;
        }
    }
}

// `transaction` is zero but for the outline of its plan, whose first step is the target. An update
// may also have asked for a durable journal.
inline Failure transact(Transaction& transaction, const Planner& planner) {
    // Every mode is given in full. The target's own folders have to let their maker in.
    const Size user_mask = exchange_umask(0);
    transaction.journal.name.append(journal_prefix);
    transaction.journal.name.append_number(transaction.plan.content->archive->id);
    Target target{};
    target.path = transaction.plan.steps->name;
    Locks locks{};
    Recovery recovery{transaction, nullptr, {}, false, nullptr, false, false, false};
    Failure failure = enter(target, (permission_bits & ~user_mask) | owner_bits, locks, recovery);
    if (!failure.happened()) {
        failure = plan_and_apply(transaction, planner, recovery);
    }
    if (!failure.happened() && planner.afterwards != nullptr) {
        failure = planner.afterwards(planner.context, transaction);
    }
    if (failure.happened()) {
        target.remove_new_folders();
    }
    locks.release_all();
    Content& content = *transaction.plan.content;
    content.drop_buffers(false);
    content.scheduler.close_pool();
    exchange_umask(user_mask);
    return failure;
}

}  // namespace sfx
