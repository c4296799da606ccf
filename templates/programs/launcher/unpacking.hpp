// Fills a version's folder, or mends it. The transaction's lock makes runs take turns.
#pragma once

#include "programs/extractor/extractor.hpp"
#include "programs/launcher/condition.hpp"
#include "programs/launcher/pruning.hpp"

namespace sfx {

struct Unpacking {
    const Text& version;
    const Receipt& receipt;  // to write; it has no marks yet
    Condition condition;
    bool has_right_files;  // even if no receipt could be written to say so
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

// Unless files are in doubt, one with the stored size and time is taken for the archive's.
inline Failure plan_unpacking(void* context, Transaction& transaction) {
    Unpacking& unpacking = *static_cast<Unpacking*>(context);
    Plan& plan = transaction.plan;
    Receipt receipt{};
    unpacking.condition = condition_of(unpacking.version, receipt);
    if (unpacking.condition == untouched) {
        return {};  // another run has seen to it
    }
    // Once the version has been whole, its Python caches are Python's to rewrite or remove.
    for (Entry& entry : plan.content->archive->entries) {
        entry.is_left_out = receipt.command.word_count > 0 && entry.is_python_cache();
    }
    keep_folders_of_wanted_entries(plan.content->archive->entries);
    Failure failure = forwards(plan, plan, look);
    failure = failure.happened() ? failure : forwards(plan, plan, choose_action);
    for (Step& step : plan) {
        if (step.action != compare_action) {
            continue;
        }
        if (((step.found.mode ^ step.mode) & kept_mode_bits(file_kind) & owner_bits) != 0) {
            step.action = replace_action;
        } else if (unpacking.condition == names_changed &&
                   static_cast<Size>(step.found.time) == step.entry->time) {
            step.action = keep_action;
        }
    }
    return failure.happened() ? failure : compare_files(plan);
}

// A receipt must not outlast a power cut that the files do not.
inline Failure vouch_for_files(void* context, Transaction& transaction) {
    Unpacking& unpacking = *static_cast<Unpacking*>(context);
    const Plan& plan = transaction.plan;
    if (unpacking.condition == untouched) {
        return {};
    }
    // A durable transaction syncs its own files, but not those that a killed run has left.
    const bool may_be_unsynced = unpacking.condition == in_doubt ||
                                 (count_changes(plan) > 0 && !transaction.journal.is_durable);
    if (may_be_unsynced && sync_file_system(unpacking.version.bytes) != 0) {
        for (const Step& step : plan) {
            if (step.entry != nullptr && step.entry->size > 0) {
                sync_path(path_of(step).bytes, false);
            }
        }
    }
    const Cause cause = write_receipt(unpacking.version, *plan.content->archive, unpacking.receipt);
    unpacking.has_right_files = cause != being_removed;
    return {cause, plan.steps};
}

struct Outcome {
    Text trouble;  // the line to show; empty if nothing has failed
    bool is_caches_fault;
    bool has_right_files;
};

// `mask` has the permission bits that no entry gets.
inline Outcome unpack(Run& run, const Text& version, const Receipt& receipt, Size mask) {
    const Text files = path_in(version, "files");
    Transaction transaction{};
    run.content.blamed = nullptr;  // by a failure in another cache
    transaction.plan = {nullptr,
                        0,
                        &run.content,
                        {true, false, false, mask, "; set SFXGEN_CACHE to another folder"},
                        false};
    Failure failure{outline(transaction.plan, files.bytes, 0), nullptr};
    Unpacking unpacking{version, receipt, untouched, false};
    if (!failure.happened()) {
        failure = transact(transaction, {&unpacking, plan_unpacking, vouch_for_files});
    }
    if (!failure.happened()) {
        return {{}, false, true};
    }
    const bool is_caches_fault = failure.step != nullptr || run.content.blamed != nullptr;
    return {run.complaint_of(failure), is_caches_fault, unpacking.has_right_files};
}

}  // namespace sfx
