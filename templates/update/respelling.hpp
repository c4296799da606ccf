// A folder whose twin is a folder stays, with the user's files in it, and only gets its new
// spelling. Some systems pass over a rename between two spellings, so it goes by way of a third
// name. That comes after the transaction, which needs its paths to hold still; a run that is killed
// here is finished by the next.
#pragma once

#include "plan/survey.hpp"
#include "transaction/clearing.hpp"
#include "update/twins.hpp"

namespace sfx {

inline Text passing_path(const Transaction& transaction, const Step& folder) {
    Text path = journal_path(transaction, *folder.parent, "-");
    path.append_number(&folder - transaction.plan.steps);
    return path;
}

// Looks at a step, and first brings back its folder if that was left under the third name.
inline Cause look_past_respelling(Transaction& transaction, Step& step) {
    const Cause cause = look(transaction.plan, step);
    if (cause != nullptr || step.found.kind != missing_kind || step.is_dropped() ||
        !step.is_folder() || step.parent == nullptr || !step.is_in_existing_folder()) {
        return cause;
    }
    const Text passing = passing_path(transaction, step);
    Status status;
    Error error = examine(passing.bytes, status, false);
    if (status.kind == folder_kind) {
        error = open_folder(*step.parent);
        error = error != 0 ? error : move_to_free_name(passing.bytes, path_of(step).bytes);
    }
    return error != 0 || status.kind != folder_kind ? describe(error)
                                                    : look(transaction.plan, step);
}

// As the next run would, it takes up an attempt that has failed.
inline Cause try_to_respell(Transaction& transaction, Step& step) {
    Step& parent = *step.parent;
    Cause cause = look(transaction.plan, parent);
    cause = cause != nullptr ? cause : look_past_respelling(transaction, step);
    if (cause == nullptr) {
        const Text path = path_of(step);
        const Text passing = passing_path(transaction, step);
        Error error = open_folder(parent);
        error = error != 0 ? error : rename_path(path.bytes, passing.bytes);
        cause = describe(error != 0 ? error : move_to_free_name(passing.bytes, path.bytes));
    }
    return cause != nullptr ? cause : close_folder(transaction, parent);
}

inline Cause respell(Twins& twins, Step& step) {
    const Kin& kin = twins.of(step);
    if (step.is_dropped() || kin.twin == nullptr || kin.is_listed ||
        step.found.kind != folder_kind) {
        return nullptr;
    }
    // As with clearing, a second try gets past a fault that was there only once.
    Cause cause = try_to_respell(*twins.transaction, step);
    cause = cause != nullptr ? try_to_respell(*twins.transaction, step) : nullptr;
    twins.transaction->is_unfinished = cause != nullptr;
    return cause;
}

}  // namespace sfx
