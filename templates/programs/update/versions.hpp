// Sets the two versions side by side, from the index alone.
#pragma once

#include "filesystem/plan/plan.hpp"
#include "programs/update/patch.hpp"

namespace sfx {

inline int compare_places(const Entry& older, const Entry& newer, const Entry* top) {
    Text first;
    Text second;
    append_entry_path(first, older, nullptr);
    append_entry_path(second, newer, top);
    return compare_paths(first.bytes, second.bytes);
}

// Calls `visit` with each two entries that have one path. The newer paths count from `top`, if that
// is not null.
template <typename Visit>
void each_common_path(const Entries& olders, const Entries& newers, const Entry* top, Visit visit) {
    const Entry* newer = newers.begin() + (top != nullptr ? 1 : 0);
    for (const Entry* older = olders.begin(); older != olders.end() && newer != newers.end();) {
        const int order = compare_places(*older, *newer, top);
        if (order == 0) {
            visit(*older, *newer);
        }
        older += order <= 0 ? 1 : 0;
        newer += order >= 0 ? 1 : 0;
    }
}

inline Cause pair_entries(Patch& patch, const Archive& archive) {
    const Entries& entries = archive.entries;
    patch.older = allocate_array<const Entry*>(entries.count);
    if (patch.older == nullptr) {
        return out_of_memory;
    }
    const auto pair = [&](const Entry& older, const Entry& newer) {
        patch.facts_of(older).newer = &newer;
        patch.older[&newer - entries.items] = &older;
    };
    // One file is the successor of one file, whatever their names.
    if (!patch.base_is_folder && archive.holds_one_file()) {
        pair(*patch.base.items, *entries.items);
    } else {
        each_common_path(patch.base, entries, patch.has_top_folder ? archive.top : nullptr, pair);
    }
    return nullptr;
}

// Each file that is to be taken whole from the base has to be there.
inline Cause check_unchanged(const Patch& patch, const Entries& entries) {
    for (const Entry& file : entries) {
        const Entry* older = patch.older[&file - entries.items];
        if (file.is_in_base && (older == nullptr || older->size != file.size)) {
            return damaged;
        }
    }
    return nullptr;
}

// A file and a link replace each other. Between those and a folder, one goes and the other comes.
inline bool is_dropped_entry(const Patch& patch, const Entry& older) {
    const Entry* newer = patch.facts_of(older).newer;
    return patch.base_is_folder && (newer == nullptr || newer->is_folder() != older.is_folder());
}

inline bool is_untouched(const Patch& patch, const Entry& older) {
    const OlderEntry& facts = patch.facts_of(older);
    return facts.is_unchanged && facts.newer != nullptr && facts.newer->kind == older.kind &&
           (older.is_link() || facts.newer->mode_bits() == older.mode_bits());
}

// The entry of the base that has the step's path, if any.
inline const Entry* predecessor(const Patch& patch, const Plan& plan, const Step& step) {
    return patch.older[step.entry - plan.content->archive->entries.items];
}

constexpr Size no_older_mode = ~Size{0};

// Of a predecessor of the same kind.
inline Size older_mode(const Patch& patch, const Plan& plan, const Step& step) {
    const Entry* older = predecessor(patch, plan, step);
    if (!patch.knows_changes) {
        return no_older_mode;
    }
    return patch.has_top_folder && step.entry->parent == nullptr ? patch.top_mode
           : older != nullptr && older->kind == step.entry->kind ? older->mode_bits()
                                                                 : no_older_mode;
}

inline bool has_new_mode(const Patch& patch, const Plan& plan, const Step& step) {
    return !step.entry->is_link() && older_mode(patch, plan, step) != step.entry->mode_bits();
}

// Adds to an outline, which has room for the base, what the older version means for it.
inline Cause outline_dropped(const Patch& patch, Plan& plan) {
    auto* steps = allocate_array<Step*>(patch.base.count);
    if (steps == nullptr) {
        return out_of_memory;
    }
    Step* top = patch.has_top_folder ? plan.steps + 1 : plan.steps;
    for (const Entry& older : patch.base) {
        const Entry* newer = patch.facts_of(older).newer;
        Step*& step = steps[&older - patch.base.items];
        step = newer != nullptr ? &plan.step_of(*newer) : nullptr;
        if (step != nullptr && older.is_link()) {
            step->follows_link = false;
        }
        if (is_dropped_entry(patch, older)) {
            step = plan.steps + plan.count++;
            outline_step(*step, older,
                         older.parent != nullptr ? *steps[older.parent - patch.base.items] : *top,
                         plan.rules);
            step->was_dropped = true;
            step->follows_link = false;
        }
    }
    for (Step& step : plan) {
        if (step.entry != nullptr && !step.is_dropped() && step.is_folder()) {
            step.is_read_only |=
                (older_mode(patch, plan, step) & ~plan.rules.mask & owner_writes) == 0;
        }
    }
    return nullptr;
}

}  // namespace sfx
