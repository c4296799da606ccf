// What a patch does once the user has named the older version.
#pragma once

#include "programs/commands/extract.hpp"
#include "programs/commands/inspect.hpp"
#include "programs/update/planning.hpp"

namespace sfx {

inline void report_update(Run& run, const Plan& plan) {
    Size removed = 0;
    for (const Step& step : plan) {
        removed += step.is_removed() ? 1 : 0;
    }
    const Size changes = count_changes(plan);
    if (!run.options.quiet) {
        run.say(changes == 0 ? "% is up to date\n" : "Updated % (# added or changed, # removed)\n",
                run.result.bytes, changes - removed, removed);
    }
}

inline int apply_patch(Run& run, Update& update) {
    const Patch& patch = *update.patch;
    Transaction& transaction = update.transaction;
    Plan& plan = transaction.plan;
    plan = run.blank_plan();
    update.plan = &plan;
    Cause cause = outline(plan, run.target_folder(), patch.base.count);
    if (cause == nullptr && patch.base_is_folder) {
        cause = place_update(patch, update.base.path, plan, update.is_in_place);
    } else if (cause == nullptr && run.archive.holds_one_file()) {
        cause = place_file_update(update.base.path, plan, update.folder);
    }
    if (cause == nullptr && update.is_in_place) {
        cause = outline_dropped(patch, plan);
    }
    if (cause != nullptr) {
        return complain(update.base.path, cause, failure_status);
    }
    const int status = carry_out(run, transaction,
                                 {&update, plan_update, rename_folders_by_case,
                                  patch.has_digests ? prepare_commit : nullptr});
    if (status == 0 && update.is_in_place && !run.options.quiet) {
        list_local_changes(patch, plan);
    }
    if (status == 0) {
        (update.is_in_place ? report_update : report_extraction)(run, plan);
    }
    return status;
}

// For --check and --stdout. No byte is given out until all have been made once and found right.
inline int inspect_patch(Run& run, Base& base) {
    const Patch& patch = *base.patch;
    Failure failure = inspect_base(base);
    failure = failure.happened() ? failure
                                 : find_mismatch(base, run.options.keeps_changes &&
                                                           run.options.command == check_command);
    for (const Entry& file : run.archive.entries) {
        if (!failure.happened() && run.options.command == stdout_command && !file.is_left_out &&
            is_lost(patch, run.archive.entries, file)) {
            const Entry* own = file.original != nullptr ? file.original : &file;
            failure = {other_version,
                       &base.plan.step_of(*patch.older[own - run.archive.entries.items])};
        }
    }
    if (failure.happened() || !patch.has_digests) {
        return failure.happened() ? run.fail(failure) : inspect(run);
    }
    const bool prints = run.options.command == stdout_command;
    const Cause cause = check_new_content(base, run.content, prints);
    return prints && cause == nullptr ? inspect(run) : report_check(run, cause);
}

// `update` is zero but for what prepares its base. `patch` describes the version that the user has.
inline int use_base(Run& run, Update& update, Patch& patch) {
    const Options& options = run.options;
    Base& base = update.base;
    update.patch = base.patch = &patch;
    patch.on_disk = &base;
    base.plan = run.blank_plan();
    base.path = options.base;
    base.keeps_changes = options.keeps_changes;
    const Cause cause = text_size(base.path) >= max_path_size ? "is too long" : outline_base(base);
    if (cause != nullptr) {
        return complain(base.path, cause, failure_status);
    }
    return options.command == extract_command ? apply_patch(run, update) : inspect_patch(run, base);
}

}  // namespace sfx
