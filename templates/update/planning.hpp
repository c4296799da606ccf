// The plan of an update: what a plain extraction would do, less what the versions share, and in
// place with the removal of what the new one has dropped.
#pragma once

#include "update/new_version.hpp"
#include "update/place.hpp"
#include "update/respelling.hpp"

namespace sfx {

struct Update {
    const Patch* patch;
    Transaction transaction;
    Plan* plan;  // its own
    Base base;
    Twins twins;
    bool is_in_place;
    bool has_base;  // as the patch needs it; if not, the folder can only be the new version already
};

// Runs backwards, so that a folder knows whether anything stays in it.
inline Cause choose_removal(Update& update, Step& step) {
    if (!step.is_dropped()) {
        // Or after a kill the entry could pass for a dropped one that has come back changed.
        step.takes_vacated_name |= step.parent != nullptr && step.found.kind == missing_kind &&
                                   update.twins.of(*step.parent).has_lost_entry;
        return nullptr;
    }
    if (step.found.kind == missing_kind) {
        const Step* folder =
            step.parent->is_dropped() ? update.twins.of(*step.parent).twin : step.parent;
        if (folder != nullptr) {
            update.twins.of(*folder).has_lost_entry = true;
        }
        return nullptr;
    }
    const Kin& kin = update.twins.of(step);
    Step* twin = kin.twin;
    const bool is_twin_kept =
        twin != nullptr && (!update.has_base || (twin->is_folder() && step.is_folder()));
    if (is_twin_kept || (twin == nullptr && kin.holds_others)) {
        update.twins.of(*step.parent).holds_others = true;
        return nullptr;
    }
    step.action = remove_action;
    if (twin != nullptr) {
        twin->found.kind = missing_kind;
        twin->takes_vacated_name = true;
    }
    return kin.holds_others
               ? "has to make way, but holds what the older version did not; move that elsewhere"
               : nullptr;
}

// What the versions share needs no comparing, and a link that the user has turned stays so.
inline Cause keep_unchanged(Update& update, Step& step) {
    if (step.entry != nullptr && !step.is_dropped() && step.found.kind == step.entry->kind) {
        const Entry* older = predecessor(*update.patch, *update.plan, step);
        if (older != nullptr && update.patch->facts_of(*older).is_unchanged &&
            (step.action == compare_action || step.entry->is_link())) {
            step.action = keep_action;
        }
    }
    return nullptr;
}

// A mode changes only where the new version has changed it.
inline Cause choose_mode(Update& update, Step& step) {
    if (step.entry == nullptr || step.is_dropped() || step.found.kind != step.entry->kind ||
        step.entry->is_link()) {
        return nullptr;
    }
    const bool is_new = has_new_mode(*update.patch, *update.plan, step);
    if (step.action == replace_action && !is_new && update.is_in_place) {
        step.keeps_mode = true;
        step.mode = step.found.mode;
    }
    // What only the user had keeps its mode. Version 1 cannot tell, and gives every file its own.
    const bool had_mode = older_mode(*update.patch, *update.plan, step) != no_older_mode ||
                          (!update.patch->knows_changes && !step.is_folder());
    if (step.action == keep_action && is_new && had_mode && update.plan->rules.force &&
        ((step.mode ^ step.found.mode) & kept_mode_bits(step.found.kind)) != 0) {
        // A file with other names is marked as changed, since a mode would go to those too.
        const bool is_replaced =
            !step.is_folder() && update.patch->knows_changes &&
            !update.patch->facts_of(*predecessor(*update.patch, *update.plan, step)).is_unchanged;
        step.action = is_replaced ? replace_action : set_mode_action;
        step.mode |= step.is_folder() ? step.found.mode & special_bits : 0;
    }
    return nullptr;
}

// With the base gone, the plan may be left with nothing but empty folders to remove.
inline bool is_up_to_date(const Update& update) {
    for (Step& step : *update.plan) {
        if (step.is_written() || (step.is_removed() && step.found.kind != folder_kind)) {
            return false;
        }
        step.action = step.action == compare_action ? keep_action : step.action;
    }
    return holds_new_content(update.base, *update.plan);
}

inline Failure plan_in_place(Update& update, Transaction& transaction) {
    Plan& plan = transaction.plan;
    Failure failure = forwards(plan, transaction, look_past_respelling);
    const Failure mismatch = failure.happened() ? failure : check_base(update.base);
    if (failure.happened() || update.base.is_unreadable) {
        return mismatch;
    }
    update.has_base = !mismatch.happened();
    failure = find_twins(update.twins, transaction);
    failure = failure.happened() ? failure : backwards(plan, update, choose_removal);
    failure = failure.happened() ? failure : forwards(plan, plan, choose_action);
    forwards(plan, update, keep_unchanged);
    if (!update.has_base) {
        return !failure.happened() && is_up_to_date(update) ? Failure{} : mismatch;
    }
    return failure.happened() ? failure : compare_files(plan);
}

inline Failure plan_update(void* context, Transaction& transaction) {
    Update& update = *static_cast<Update*>(context);
    Plan& plan = transaction.plan;
    // One file is replaced only by force, so it needs no guard, and a recovery may bring it back.
    if (!update.patch->base_is_folder && plan.content->archive->holds_one_file()) {
        Status file;
        const Error error = examine(path_of(plan.steps[1]).bytes, file, false);
        Status base;
        const Error base_error = examine(update.base.path, base, true);
        if (error != 0 || base_error != 0) {
            return {describe(error != 0 ? error : base_error), plan.steps + 1};
        }
        update.is_in_place = file.is_same_file(base);
    }
    Failure failure{};
    if (update.is_in_place) {
        failure = plan_in_place(update, transaction);
    } else {
        failure = check_base(update.base);
        failure = failure.happened() ? failure : survey(plan);
        update.has_base = true;
    }
    return failure.happened() || !update.has_base ? failure : forwards(plan, update, choose_mode);
}

inline Failure respell_folders(void* context, Transaction& transaction) {
    Update& update = *static_cast<Update*>(context);
    return update.is_in_place ? backwards(transaction.plan, update.twins, respell) : Failure{};
}

}  // namespace sfx
