// The plan of an update: what a plain extraction would do, less what the versions share, and in
// place with the removal of what the new one has dropped.
#pragma once

#include "programs/update/case_renames.hpp"
#include "programs/update/local_changes.hpp"
#include "programs/update/new_version.hpp"
#include "programs/update/place.hpp"
#include "programs/update/stale_caches.hpp"

namespace sfx {

struct Update {
    const Patch* patch;
    Transaction transaction;
    Plan* plan;  // its own
    Base base;
    NameCollisions collisions;
    Text folder;  // of one file that is updated where it lies
    bool is_in_place;
    bool has_base;  // as the patch needs it; if not, the folder can only be the new version already
};

// Runs backwards, so that a folder knows whether anything stays in it.
inline Cause choose_removal(Update& update, Step& step) {
    if (!step.is_dropped() || step.found.kind == missing_kind) {
        return nullptr;
    }
    const CollisionState& state = update.collisions.of(step);
    Step* counterpart = state.counterpart;
    const bool is_counterpart_kept =
        counterpart != nullptr &&
        (!update.has_base || (counterpart->is_folder() && step.is_folder()));
    if (is_counterpart_kept || (counterpart == nullptr && state.holds_others)) {
        update.collisions.of(*step.parent).holds_others = true;
        return nullptr;
    }
    step.action = remove_action;
    if (counterpart != nullptr) {
        counterpart->found.kind = missing_kind;
        counterpart->displaced = &step;
    }
    return state.holds_others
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
        step.entry->is_link() || step.entry->is_left_out) {
        return nullptr;
    }
    const bool is_new = has_new_mode(*update.patch, *update.plan, step);
    if (step.action == replace_action && !is_new && update.is_in_place) {
        step.mode = step.found.mode;
    }
    // What only the user had keeps its mode. Version 1 cannot tell, and gives every file its own.
    const Size before = older_mode(*update.patch, *update.plan, step);
    const bool had_mode =
        before != no_older_mode || (!update.patch->knows_changes && !step.is_folder());
    if (step.action != keep_action || !is_new || !had_mode || !update.plan->rules.force) {
        return nullptr;
    }
    if (step.is_folder()) {
        step.mode |= step.found.mode & (set_id_bits | (sticky_bit & ~before));
    }
    if (((step.mode ^ step.found.mode) & kept_mode_bits(step.found.kind)) != 0) {
        // A new mode would go to a file's other names too.
        step.replaces_for_mode = !step.is_folder() && step.found.link_count > 1;
        step.action = step.replaces_for_mode ? replace_action : set_mode_action;
    }
    return nullptr;
}

inline Failure verify_update(Update& update) {
    Transaction& transaction = update.transaction;
    Failure failure{make_hashes(transaction.hashes, transaction.plan), nullptr};
    failure = failure.happened() ? failure : hash_kept_files(transaction.hashes);
    return failure.happened() || has_right_digests(update.base, *transaction.plan.content->archive,
                                                   transaction.hashes.items)
               ? failure
               : Failure{wrong_result, nullptr};
}

// Runs when the new files have been made, and before anything is replaced.
inline Failure prepare_commit(void* context, Transaction& transaction) {
    const Failure failure = verify_update(*static_cast<Update*>(context));
    return failure.happened()
               ? failure
               : forwards(transaction.plan, transaction.plan, purge_lookalike_module);
}

// With the base gone, the plan may be left with nothing but empty folders to remove.
inline bool is_up_to_date(Update& update) {
    const Patch& patch = *update.patch;
    Plan& plan = *update.plan;
    // With no older bytes there are no checksums either, but the content can still be made.
    if (!patch.has_digests && patch.checksums == nullptr && compare_files(plan).happened()) {
        return false;
    }
    for (Step& step : plan) {
        if (patch.has_digests && step.entry != nullptr && step.entry->is_python_cache()) {
            step.action = keep_action;
            if (!step.is_dropped()) {
                entry_of(plan, step).is_left_out = true;
            }
        }
        if (step.is_written() || (step.is_removed() && step.found.kind != folder_kind)) {
            return false;
        }
        step.action = step.action == compare_action ? keep_action : step.action;
    }
    return patch.has_digests ? !verify_update(update).happened()
                             : patch.checksums == nullptr || has_right_checksums(patch, plan);
}

// With it, a journal knows the old file even in a copy of the folder.
inline Cause note_found_hash(Update& update, Step& step) {
    const Entry* older = step.entry == nullptr || step.is_dropped()
                             ? step.entry
                             : predecessor(*update.patch, *update.plan, step);
    if (older != nullptr && update.patch->has_digests && step.found.kind == file_kind) {
        const FileHash& hash = update.base.hashes.of(update.base.plan.step_of(*older));
        step.found_hash = hash.is_known ? &hash : nullptr;
    }
    return nullptr;
}

// --force is what asks for an update in place. It is no leave to lose a file that the patch knows
// nothing of.
inline Cause spare_own_file(Update& update, Step& step) {
    if (step.action == replace_action && !step.entry->is_python_cache() &&
        !is_own_unsynced_file(*update.plan, step)) {
        const Entry* older = predecessor(*update.patch, *update.plan, step);
        step.keeps_old = older == nullptr || is_dropped_entry(*update.patch, *older);
    }
    return nullptr;
}

inline Failure plan_in_place(Update& update, Transaction& transaction) {
    const Patch& patch = *update.patch;
    Plan& plan = transaction.plan;
    const Failure mismatch = find_mismatch(update.base, true);
    update.has_base = !mismatch.happened();
    Failure failure = leave_out_local_changes(patch, plan);
    const Failure edit = update.base.keeps_changes ? Failure{} : find_edit(patch, plan);
    failure = failure.happened() || !update.has_base ? failure : edit;
    if (!failure.happened() && update.has_base && patch.has_digests) {
        failure = forwards(plan, plan, purge_dropped_package);
    }
    failure = failure.happened() ? failure : find_name_collisions(update.collisions, transaction);
    failure = failure.happened() ? failure : backwards(plan, update, choose_removal);
    failure = failure.happened() ? failure : forwards(plan, plan, choose_action);
    forwards(plan, update, keep_unchanged);
    if (!update.has_base) {
        return !failure.happened() && is_up_to_date(update) ? edit : mismatch;
    }
    failure = failure.happened() ? failure : compare_files(plan);
    remove_lost_caches(patch, plan);
    forwards(plan, update, note_found_hash);
    return failure.happened() ? failure : forwards(plan, update, spare_own_file);
}

inline Failure plan_elsewhere(Update& update, Plan& plan) {
    const Entries& entries = plan.content->archive->entries;
    Failure failure = find_mismatch(update.base, false);
    update.has_base = true;
    for (Entry& entry : entries) {
        entry.is_left_out = is_lost(*update.patch, entries, entry) ||
                            (!plan.rules.force && entry.is_python_cache() &&
                             plan.step_of(entry).found.kind == file_kind);
    }
    failure = failure.happened() ? failure : forwards(plan, plan, choose_action);
    return failure.happened() ? failure : compare_files(plan);
}

// The target is looked at before the base is hashed, so that a later edit shows in its times.
inline Failure plan_update(void* context, Transaction& transaction) {
    Update& update = *static_cast<Update*>(context);
    Plan& plan = transaction.plan;
    Failure failure = forwards_in_parallel(plan, plan, look);
    failure = failure.happened() ? failure : inspect_base(update.base);
    if (failure.happened()) {
        return failure;
    }
    // One file is replaced only by force, so it needs no guard, and a recovery may bring it back.
    if (!update.patch->base_is_folder && plan.content->archive->holds_one_file()) {
        update.is_in_place = plan.steps[1].found.is_same_file(update.base.plan.steps[1].found);
    }
    failure =
        update.is_in_place ? plan_in_place(update, transaction) : plan_elsewhere(update, plan);
    return failure.happened() || !update.has_base ? failure : forwards(plan, update, choose_mode);
}

inline Failure rename_folders_by_case(void* context, Transaction& transaction) {
    Update& update = *static_cast<Update*>(context);
    return update.is_in_place ? backwards(transaction.plan, update.collisions, apply_case_rename)
                              : Failure{};
}

}  // namespace sfx
