// Plain extraction, and the end that it shares with an update.
#pragma once

#include "filesystem/transaction/transaction.hpp"
#include "programs/commands/run.hpp"

namespace sfx {

// Says why, if it fails for good.
inline int carry_out(Run& run, Transaction& transaction, const Planner& planner) {
    const Plan& plan = transaction.plan;
    const Entry* top = run.archive.top;
    run.result = path_of(top != nullptr ? plan.step_of(*top) : *plan.steps);
    const Failure failure = transact(transaction, planner);
    if (has_updates && run.starts_again) {
        return failure_status;
    }
    if (failure.happened()) {
        return run.fail(failure,
                        !transaction.is_unfinished ? ""
                        : transaction.journal.is_done
                            ? "; the new files are in place; run this again to clear the old"
                            : "; could not be undone; run this again to mend it");
    }
    if (transaction.journal.is_held_by_program) {
        complain(run.result.bytes, "an old file is in use; run this again later to remove it", 0);
    }
    return 0;
}

// What is written stands, so it is no failure if this cannot be said.
inline void report_extraction(Run& run, const Plan& plan) {
    Size count = 0;
    for (const Entry& entry : run.archive.entries) {
        count += entry.is_left_out ? 0 : 1;
    }
    const Size written = count_changes(plan);
    if (run.options.quiet) {
        return;
    }
    if (written == 0 && count > 0) {
        run.say("% is already there\n", run.result.bytes);
    } else if (run.archive.holds_one_file()) {
        run.say("Wrote % (# bytes)\n", run.result.bytes, run.archive.total_size);
    } else {
        run.say(
            written == count ? "Wrote % (# entries)\n" : "Wrote % (# entries; # already there)\n",
            run.result.bytes, written, count - written);
    }
}

inline Failure plan_extraction(void* /*context*/, Transaction& transaction) {
    return survey(transaction.plan);
}

inline int extract(Run& run) {
    Transaction transaction{};
    transaction.plan = run.blank_plan();
    const Cause cause = outline(transaction.plan, run.target_folder(), 0);
    const int status = cause != nullptr
                           ? run.fail_for(cause)
                           : carry_out(run, transaction, {nullptr, plan_extraction, nullptr});
    if (status == 0) {
        report_extraction(run, transaction.plan);
    }
    return status;
}

}  // namespace sfx
