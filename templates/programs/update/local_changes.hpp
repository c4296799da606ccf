// Installations get used: files are deleted and edited, and Python rewrites its cache. A patch
// leaves alone those that it can do without.
#pragma once

#include "host/remark.hpp"
#include "programs/update/base.hpp"

namespace sfx {

inline Entry& entry_of(const Plan& plan, const Step& step) {
    return plan.content->archive->entries.items[&step - plan.steps - 1];
}

// The state of the entry's older version, if the patch does not change that; or else intact.
inline State local_state(const Patch& patch, const Plan& plan, const Step& step) {
    const Entry* older =
        step.entry != nullptr && !step.is_dropped() ? predecessor(patch, plan, step) : nullptr;
    return older != nullptr && (is_untouched(patch, *older) ||
                                (older->is_python_cache() && patch.facts_of(*older).is_unchanged))
               ? patch.facts_of(*older).state
               : intact_state;
}

// A folder that was deleted comes back if the patch adds to it, but not for the sake of a cache.
inline Failure leave_out_local_changes(const Patch& patch, const Plan& plan) {
    const Entries& entries = plan.content->archive->entries;
    for (Entry& entry : entries) {
        entry.is_left_out = local_state(patch, plan, plan.step_of(entry)) != intact_state ||
                            (entry.is_python_cache() && is_lost(patch, entries, entry));
    }
    for (const Entry* entry = entries.end(); entry-- != entries.begin();) {
        Entry* folder = entry->parent;
        if (folder != nullptr && folder->is_left_out && !entry->is_left_out &&
            !entry->is_python_cache()) {
            const Step& step = plan.step_of(*folder);
            if (local_state(patch, plan, step) == edited_state) {
                return {step.is_link_to_folder ? link_in_the_way
                                               : "is no longer a folder; this patch adds to it",
                        &step};
            }
            folder->is_left_out = false;
        }
    }
    for (Entry& entry : entries) {
        entry.is_left_out |= entry.parent != nullptr && entry.parent->is_left_out;
    }
    return {};
}

// The entries that a user would want to hear of: not what lies in one of them, and no cache.
inline bool is_local_change(const Patch& patch, const Plan& plan, const Step& step) {
    return local_state(patch, plan, step) != intact_state && step.entry->is_left_out &&
           !step.entry->is_python_cache() &&
           (step.entry->parent == nullptr || !step.entry->parent->is_left_out);
}

inline Failure find_edit(const Patch& patch, const Plan& plan) {
    for (const Step& step : plan) {
        if (is_local_change(patch, plan, step) && local_state(patch, plan, step) == edited_state) {
            return {step.is_link_to_folder
                        ? link_in_the_way
                        : "is not the version that this patch was made for; --keep-changes leaves "
                          "it as it is, and updates the rest",
                    &step};
        }
    }
    return {};
}

inline void list_local_changes(const Patch& patch, const Plan& plan) {
    for (const Step& step : plan) {
        if (is_local_change(patch, plan, step)) {
            remark(path_of(step).bytes, local_state(patch, plan, step) == edited_state
                                            ? "has been edited, and stays as it is"
                                            : "has been deleted, and the update does without it");
        }
    }
}

// Python trusts a cache file whose source has the same size and time, and those of a new version
// may. So one that cannot be brought up to date is removed, unless nothing else changes.
inline void remove_lost_caches(const Patch& patch, const Plan& plan) {
    const Entries& entries = plan.content->archive->entries;
    bool writes = false;
    for (const Step& step : plan) {
        writes = writes || step.is_written();
    }
    for (const Entry& file : entries) {
        Step& step = plan.step_of(file);
        if (writes && file.is_python_cache() && !file.is_in_base && is_lost(patch, entries, file) &&
            step.found.kind == file_kind) {
            step.action = remove_action;
        }
    }
}

}  // namespace sfx
