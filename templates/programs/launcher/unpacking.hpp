// Unpacks or repairs a cached version. The transaction's lock serialises concurrent starts.
#pragma once

#include "programs/extractor/extractor.hpp"
#include "programs/launcher/pruning.hpp"
#include "programs/launcher/validation.hpp"

namespace sfx {

struct Unpacking {
    const Text& version;
    const Manifest& manifest;  // to be written; it has no stamps yet
    CacheState state;
    bool has_right_files;  // even if no manifest could be written to say so
};

// A __pycache__ folder may hold other files too.
inline void keep_folders_of_wanted_entries(const Entries& entries) {
    for (const Entry& entry : entries) {
        for (Entry* folder = entry.parent; folder != nullptr && !entry.is_left_out;
             folder = folder->parent) {
            folder->is_left_out = false;
        }
    }
}

// If only names have changed, a file with the stored size and time is assumed to be intact.
inline Failure plan_unpacking(void* context, Transaction& transaction) {
    Unpacking& unpacking = *static_cast<Unpacking*>(context);
    Plan& plan = transaction.plan;
    Manifest manifest{};
    unpacking.state = validate_cache(unpacking.version, manifest);
    if (unpacking.state == cache_valid) {
        return {};  // another run has unpacked it meanwhile
    }
    // After the first complete unpacking, Python may rewrite or remove its own caches.
    for (Entry& entry : plan.content->archive->entries) {
        entry.is_left_out = manifest.command.word_count > 0 && entry.is_python_cache();
    }
    keep_folders_of_wanted_entries(plan.content->archive->entries);
    Failure failure = forwards_in_parallel(plan, plan, look);
    failure = failure.happened() ? failure : forwards(plan, plan, choose_action);
    for (Step& step : plan) {
        if (step.action != compare_action) {
            continue;
        }
        if (((step.found.mode ^ step.mode) & kept_mode_bits(file_kind) & owner_bits) != 0) {
            step.action = replace_action;
        } else if (unpacking.state == cache_names_changed &&
                   static_cast<Size>(step.found.time) == step.entry->time) {
            step.action = keep_action;
        }
    }
    return failure.happened() ? failure : compare_files(plan);
}

// The files are synced first, so that no manifest survives a power cut that they do not.
inline Failure sync_and_write_manifest(void* context, Transaction& transaction) {
    Unpacking& unpacking = *static_cast<Unpacking*>(context);
    const Plan& plan = transaction.plan;
    if (unpacking.state == cache_valid) {
        return {};
    }
    // A durable transaction syncs its own files, but not those that a killed run has left.
    const bool may_be_unsynced = unpacking.state == cache_unverified ||
                                 (count_changes(plan) > 0 && !transaction.journal.is_durable);
    if (may_be_unsynced && sync_file_system(unpacking.version.bytes) != 0) {
        for (const Step& step : plan) {
            if (step.entry != nullptr && step.entry->size > 0) {
                sync_path(path_of(step).bytes, false);
            }
        }
    }
    const Cause cause =
        write_manifest(unpacking.version, *plan.content->archive, unpacking.manifest);
    unpacking.has_right_files = cause != being_removed;
    return {cause, plan.steps};
}

struct UnpackResult {
    Text error_line;  // the error line; empty on success
    bool is_cache_error;
    bool has_right_files;
};

// `mask` has the permission bits that no entry gets.
inline UnpackResult unpack(Run& run, const Text& version, const Manifest& manifest, Size mask) {
    const Text files = path_in(version, "files");
    Transaction transaction{};
    run.content.blamed = nullptr;  // a failure in another cache may have set it
    transaction.plan = {nullptr,
                        0,
                        &run.content,
                        {true, false, false, mask, "; set SFXGEN_CACHE to another folder"},
                        false};
    Failure failure{outline(transaction.plan, files.bytes, 0), nullptr};
    Unpacking unpacking{version, manifest, cache_valid, false};
    if (!failure.happened()) {
        failure = transact(transaction, {&unpacking, plan_unpacking, sync_and_write_manifest});
    }
    if (!failure.happened()) {
        return {{}, false, true};
    }
    const bool is_cache_error = failure.step != nullptr || run.content.blamed != nullptr;
    return {run.complaint_of(failure), is_cache_error, unpacking.has_right_files};
}

}  // namespace sfx
