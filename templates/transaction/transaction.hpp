// Carries out a plan whole, or not at all: lock, recover, plan, stage, commit, clear. journal.hpp
// says what is on the disk meanwhile.
#pragma once

#include "transaction/commit.hpp"
#include "transaction/recovery.hpp"
#include "transaction/staging.hpp"
#include "transaction/target.hpp"

namespace sfx {

// What a program brings to a transaction. Both run under the lock.
struct Planner {
    void* context;
    // Gives each step of the outline its action.
    Failure (*make_plan)(void* context, Transaction& transaction);
    // May be null. Runs when the plan has been carried out.
    Failure (*afterwards)(void* context, Transaction& transaction);
};

inline Size count_changes(const Plan& plan) {
    Size count = 0;
    for (const Step& step : plan) {
        count += step.action != keep_action ? 1 : 0;
    }
    return count;
}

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

// A second try gets past a fault that was there only once.
inline Failure twice(Transaction& transaction, Failure (*attempt)(Transaction& transaction)) {
    return attempt(transaction).happened() ? attempt(transaction) : Failure{};
}

inline Failure plan_and_apply(Transaction& transaction, const Planner& planner) {
    const Failure recovery = recover(transaction);
    if (recovery.happened() && !transaction.is_held_by_program) {
        return recovery;
    }
    Failure failure = planner.make_plan(planner.context, transaction);
    const bool has_work = !failure.happened() && count_changes(transaction.plan) > 0;
    if (recovery.happened()) {
        return has_work ? recovery : failure;
    }
    Failure trouble{};
    if (has_work) {
        transaction.is_durable = needs_sync(transaction.plan);
        failure = stage(transaction);
        if (!failure.happened()) {
            failure = commit(transaction);
            trouble = failure.happened() ? twice(transaction, undo) : trouble;
        }
    }
    transaction.is_done = !failure.happened();
    trouble = trouble.happened() ? trouble : twice(transaction, clear);
    transaction.is_unfinished = trouble.happened();
    return failure.happened() || transaction.is_held_by_program ? failure : trouble;
}

// `transaction` is zero but for the outline of its plan, whose first step is the target.
inline Failure transact(Transaction& transaction, const Planner& planner) {
    // Every mode is given in full. The target's own folders have to let their maker in.
    const Size user_mask = exchange_umask(0);
    Target target{};
    target.path = transaction.plan.steps->name;
    Failure failure{target.enter((permission_bits & ~user_mask) | owner_bits),
                    transaction.plan.steps};
    if (!failure.happened()) {
        failure = plan_and_apply(transaction, planner);
    }
    if (!failure.happened() && planner.afterwards != nullptr) {
        failure = planner.afterwards(planner.context, transaction);
    }
    target.leave(failure.happened());
    exchange_umask(user_mask);
    return failure;
}

}  // namespace sfx
