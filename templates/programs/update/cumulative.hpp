// Finds out which of a cumulative patch's older versions the user has, and applies it from there.
#pragma once

#include "programs/update/applying.hpp"
#include "programs/update/earlier_patches.hpp"

namespace sfx {

inline void describe_older_versions(Run& run, const Patch& patch) {
    if (patch.version != nullptr) {
        Text versions;
        append_versions(versions, patch);
        run.say("From: %\n", versions.bytes);
    }
}

inline bool is_to_be_compared(const Step& step) {
    return step.action == compare_action && has_right_size(step);
}

inline bool looks_like_older(const Base& base, const Step& step) {
    const Entry& entry = *step.entry;
    const FileHash& hash = base.hashes.of(step);
    return step.found.kind == entry.kind &&
           (entry.is_link() ? link_points_to(path_of(step).bytes, entry.link_target)
                            : entry.is_folder() || step.found.size == entry.size) &&
           (!hash.is_known || load_four(hash.digest) == base.patch->facts_of(entry).expected_check);
}

// Counts the entries that are as in the patch's base, less those that are not. Only files that
// change later can tell versions apart, so only those are read.
inline Failure measure_likeness(Run& run, const Patch& patch, Base& base, Signed& likeness) {
    base = {};
    base.patch = &patch;
    base.plan = run.blank_plan();
    base.path = run.options.base;
    Failure failure{outline_base(base), nullptr};
    failure = failure.happened() ? failure : forwards_in_parallel(base.plan, base, look_at_older);
    if (failure.happened()) {
        return failure;
    }
    for (const Entry& entry : patch.base) {
        const bool tells = !patch.facts_of(entry).is_unchanged && !entry.is_python_cache();
        base.plan.step_of(entry).action = tells ? compare_action : keep_action;
    }
    failure.cause = hash_files(base.hashes, is_to_be_compared, path_of);
    for (const Entry& entry : patch.base) {
        const Step& step = base.plan.step_of(entry);
        if (base.hashes.of(step).cause != nullptr) {
            return {base.hashes.of(step).cause, &step};
        }
        likeness += entry.is_python_cache() ? 0 : looks_like_older(base, step) ? 1 : -1;
    }
    return failure;
}

struct Cumulative {
    Run& run;
    Patch& newest;
    Patch* chosen;
    Scratch scratch;
    Base candidate;
};

// In a tie the older one wins, since more of its files have been read.
inline Failure choose_base(Cumulative& cumulative) {
    Signed best = -Signed{max_entry_count};
    for (Patch* patch = &cumulative.newest; patch != nullptr; patch = patch->earlier) {
        Signed likeness = 0;
        const Failure failure =
            measure_likeness(cumulative.run, *patch, cumulative.candidate, likeness);
        if (failure.happened()) {
            return failure;
        }
        cumulative.chosen = likeness >= best ? patch : cumulative.chosen;
        best = likeness >= best ? likeness : best;
    }
    return {};
}

inline bool lacks_source(const Patch& patch) {
    bool lacks = false;
    for (const Entry& older : patch.base) {
        const OlderEntry& facts = patch.facts_of(older);
        lacks |= facts.is_source && facts.state != intact_state && !older.is_python_cache();
    }
    return lacks;
}

// An update chooses again under its locks: the recovery of a run that was cut short, or another
// run, may have changed the folder.
inline Failure prepare_cumulative(void* context, Base& base) {
    Cumulative& cumulative = *static_cast<Cumulative*>(context);
    const bool updates = cumulative.run.options.command == extract_command;
    const Failure failure = updates ? choose_base(cumulative) : Failure{};
    cumulative.run.starts_again = !failure.happened() && cumulative.chosen != base.patch;
    return cumulative.run.starts_again ? Failure{other_version, nullptr}
           : failure.happened() || lacks_source(*base.patch)
               ? failure
               : rebuild_base(cumulative.newest, cumulative.scratch);
}

inline int use_chosen_base(Cumulative& cumulative) {
    Run& run = cumulative.run;
    run.starts_again = false;
    auto* update = allocate_array<Update>(1);  // an abandoned job may still use it
    const Cause cause = update == nullptr ? out_of_memory
                                          : select_base(cumulative.newest, *cumulative.chosen,
                                                        update->base, run.archive);
    if (cause != nullptr) {
        return run.fail_for(cause);
    }
    update->base.prepare = cumulative.newest.earlier != nullptr ? prepare_cumulative : nullptr;
    update->base.context = &cumulative;
    return use_base(run, *update, *cumulative.chosen);
}

inline int use_any_base(Run& run, Patch& newest) {
    Cumulative cumulative{run, newest, &newest, {}, {}};
    const bool chooses = newest.earlier != nullptr && text_size(run.options.base) < max_path_size;
    const Failure failure = chooses ? choose_base(cumulative) : Failure{};
    if (failure.happened()) {
        return run.fail(failure);
    }
    int status = use_chosen_base(cumulative);
    while (run.starts_again) {
        status = use_chosen_base(cumulative);
    }
    cumulative.scratch.remove_folder_if_made();
    return status;
}

}  // namespace sfx
