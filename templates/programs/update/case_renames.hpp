// A folder whose counterpart is a folder stays, with the user's files in it, and only gets its new
// spelling. Some systems pass over a rename between two spellings, so it goes by way of a third
// name. That comes after the transaction, which needs its paths to hold still. The third name holds
// the new one, so the next run of any archive can finish it.
#pragma once

#include "filesystem/plan/survey.hpp"
#include "filesystem/transaction/recovery.hpp"
#include "programs/update/name_collisions.hpp"

namespace sfx {

// As the next run would, it takes up an attempt that has failed.
inline Cause try_case_rename(Plan& plan, Step& step) {
    Step& parent = *step.parent;
    const Text path = path_of(step);
    Text passing = folder_path(parent);
    passing.append(renaming_prefix);
    passing.append(step.name);
    parent.progress.is_mode_set = false;
    Cause cause = look(plan, parent);
    cause = cause != nullptr ? cause : look(plan, step);
    if (cause == nullptr) {
        Error error = open_folder(parent);
        if (error == 0 && step.found.kind != missing_kind) {
            error = move_to_free_name(path.bytes, passing.bytes);
        }
        error = error != 0 ? error : move_to_free_name(passing.bytes, path.bytes);
        // The longest names have no third, and keep their spelling.
        cause = describe(is_too_long(error) ? 0 : error);
    }
    return cause != nullptr ? cause : close_folder(plan, parent);
}

inline Cause apply_case_rename(NameCollisions& collisions, Step& step) {
    const CollisionState& state = collisions.of(step);
    if (step.is_dropped() || state.counterpart == nullptr || state.is_listed ||
        step.found.kind != folder_kind) {
        return nullptr;
    }
    // As with clearing, a second try gets past a fault that was there only once.
    Cause cause = try_case_rename(collisions.transaction->plan, step);
    cause = cause != nullptr ? try_case_rename(collisions.transaction->plan, step) : nullptr;
    collisions.transaction->is_unfinished = cause != nullptr;
    return cause;
}

}  // namespace sfx
