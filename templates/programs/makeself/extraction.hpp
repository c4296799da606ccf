// Extracts as tar does from the archive that makeself would have written.
#pragma once

#include "programs/commands/extract.hpp"

namespace sfx {

// Whether the entry is a folder with children. makeself's tar stores only empty folders.
inline bool is_implied(const Archive& archive, const Entry& entry) {
    return &entry + 1 != archive.entries.end() && (&entry + 1)->parent == &entry;
}

// As in tar, the implied parent folders get the mode that `user_mask` allows.
inline int extract_like_tar(Run& run, Size user_mask) {
    run.options.force = run.options.follows_links = true;
    Transaction transaction{};
    transaction.plan = run.blank_plan();
    const Cause cause = outline(transaction.plan, run.target_folder(), 0);
    if (cause != nullptr) {
        return run.fail_for(cause);
    }
    for (const Entry& entry : run.archive.entries) {
        if (is_implied(run.archive, entry)) {
            Step& step = transaction.plan.step_of(entry);
            step.mode = (permission_bits & ~user_mask) | owner_bits;
            step.is_read_only = false;
        }
    }
    return carry_out(run, transaction, {nullptr, plan_extraction, nullptr});
}

}  // namespace sfx
