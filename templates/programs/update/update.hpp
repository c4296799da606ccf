// What each command does with a patch.
#pragma once

#include "archive/delta/delta_stage.hpp"
#include "programs/commands/extract.hpp"
#include "programs/commands/inspect.hpp"
#include "programs/update/planning.hpp"

namespace sfx {

constexpr String patch_help =
    "  --base OLD                for a patch, the older version; -C OLD --force updates it\n"
    "  --keep-changes            update around edited files that the patch does not need\n";

inline String change_of(const Patch& patch, const Plan& plan, const Step& step) {
    if (step.is_dropped()) {
        return "removed";
    }
    const Entry* older = predecessor(patch, plan, step);
    const bool is_top = patch.has_top_folder && step.entry->parent == nullptr;
    if (!is_top && (older == nullptr || is_dropped_entry(patch, *older))) {
        return "added";
    }
    if (!patch.knows_changes) {
        return "";
    }
    return (is_top || patch.facts_of(*older).is_unchanged) && !has_new_mode(patch, plan, step)
               ? ""
               : "changed";
}

inline int list_changes(Run& run, const Patch& patch) {
    Plan plan = run.blank_plan();
    Cause cause = outline(plan, ".", patch.base.count);
    cause = cause != nullptr ? cause : outline_dropped(patch, plan);
    if (cause != nullptr) {
        return run.fail_for(cause);
    }
    for (const Step& step : plan) {
        if (step.entry != nullptr) {
            list_step(run, step, change_of(patch, plan, step));
        }
    }
    return run.output_status();
}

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

// With no base, only the blocks can be checked.
inline Cause check_without_base(Content& content, const DeltaStage& state) {
    const Archive& archive = *content.archive;
    Scheduler& scheduler = content.scheduler;
    scheduler.progress.begin_line(content.shows_progress, archive.total_size, archive.stored_size);
    for (Size number = 0; number < archive.block_count; ++number) {
        Buffer* raw = load_literals(content, &state, number, false);
        scheduler.drop(raw);
    }
    return scheduler.finish().cause;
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

inline int perform_patch(Run& run, Patch& patch, const DeltaStage& delta_stage, BaseReader& files) {
    const Options& options = run.options;
    Cause cause = pair_entries(patch, run.archive);
    if (cause != nullptr) {
        return run.fail_for(cause);
    }
    if (options.command == list_command || options.command == info_command) {
        run.say("Patch: needs the older version (--base)\n", "");
        return options.command == list_command ? list_changes(run, patch) : inspect(run);
    }
    if (options.command == extract_command && options.path_count > 0) {
        return complain(*options.paths, "a patch is applied whole; --stdout gives single files",
                        usage_status);
    }
    if (options.base == nullptr) {
        return options.command == check_command
                   ? report_check(run, check_without_base(run.content, delta_stage))
                   : complain(run.name, "is a patch; name the older version with --base",
                              usage_status);
    }
    // The content keeps its address.
    auto* made = allocate_array<Update>(1);
    if (made == nullptr) {
        return run.fail_for(out_of_memory);
    }
    Update& update = *made;
    files = {&update.base, read_base};
    update.patch = update.base.patch = &patch;
    update.base.plan = run.blank_plan();
    update.base.path = options.base;
    update.base.keeps_changes = options.keeps_changes;
    add_unchanged_files(run.content, run.archive, update.unchanged_files, update.base);
    cause = text_size(options.base) >= max_path_size ? "is too long" : outline_base(update.base);
    if (cause != nullptr) {
        return complain(options.base, cause, failure_status);
    }
    return options.command == extract_command ? apply_patch(run, update)
                                              : inspect_patch(run, update.base);
}

}  // namespace sfx
