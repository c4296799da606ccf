// What each command does with a patch.
#pragma once

#include "programs/update/unchanged_files.hpp"
#if SFX_CUMULATIVE
#include "programs/update/cumulative.hpp"
#else
#include "programs/update/no_cumulative.hpp"
#endif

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

// With no base, only the blocks can be checked.
inline Cause check_without_base(const Patch& patch) {
    Content& content = *patch.content;
    const Archive& archive = *content.archive;
    const auto* state = static_cast<const DeltaStage*>(content.first_stage.context);
    Scheduler& scheduler = content.scheduler;
    scheduler.progress.begin_line(content.shows_progress, archive.total_size, archive.stored_size);
    for (Size number = 0; number < archive.block_count; ++number) {
        Buffer* raw = load_literals(content, state, number, false);
        scheduler.drop(raw);
    }
    const Cause cause = scheduler.finish().cause;
    if (cause != nullptr || patch.earlier == nullptr) {
        return cause;
    }
    scheduler.close_pool();
    return check_without_base(*patch.earlier);
}

// Ties the content to the base, wherever that turns out to be.
inline void connect_patch(Patch& patch, Content& content, BaseReader& files) {
    patch.content = &content;
    files = {&patch, read_base};
}

inline Cause prepare_patch(Patch& patch, Archive& archive) {
    Cause cause = pair_entries(patch, archive);
    cause = cause != nullptr ? cause : check_unchanged(patch, archive.entries);
    return cause != nullptr ? cause : add_unchanged_files(archive, patch);
}

// An application's patch comes here only to be described, checked or printed.
inline int perform_patch(Run& run, Patch& patch, bool is_upgrade) {
    const Options& options = run.options;
    const Cause cause = prepare_patch(patch, run.archive);
    if (cause != nullptr) {
        return run.fail_for(cause);
    }
    if (options.command == list_command || options.command == info_command) {
        run.say("Patch: needs the older version%\n", is_upgrade ? "" : " (--base)");
        describe_older_versions(run, patch);
        return options.command == list_command ? list_changes(run, patch) : inspect(run);
    }
    if (options.command == extract_command && options.path_count > 0) {
        return complain(*options.paths, "a patch is applied whole; --stdout gives single files",
                        usage_status);
    }
    if (options.base == nullptr) {
        return options.command == check_command
                   ? report_check(run, check_without_base(patch))
                   : complain(run.name, "is a patch; name the older version with --base",
                              usage_status);
    }
    return use_any_base(run, patch);
}

}  // namespace sfx
