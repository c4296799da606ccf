// Fills a version's folder, or mends it. The transaction's lock makes runs take turns.
#pragma once

#include "extractor/extractor.hpp"
#include "launcher/condition.hpp"
#include "launcher/pruning.hpp"

namespace sfx {

struct Unpacking {
    const Text& version;
    const Command& command;
    Condition condition;
};

// Unless files are in doubt, one with the stored size and time is taken for the archive's.
inline Failure plan_unpacking(void* context, Transaction& transaction) {
    Unpacking& unpacking = *static_cast<Unpacking*>(context);
    Plan& plan = transaction.plan;
    Receipt receipt{};
    unpacking.condition = condition_of(unpacking.version, receipt);
    if (unpacking.condition == untouched) {
        return {};  // another run has seen to it
    }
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
    const Unpacking& unpacking = *static_cast<Unpacking*>(context);
    const Plan& plan = transaction.plan;
    if (unpacking.condition == untouched) {
        return {};
    }
    // A durable transaction syncs its own files, but not those that a killed run has left.
    const bool may_be_unsynced =
        unpacking.condition == in_doubt || (count_changes(plan) > 0 && !transaction.is_durable);
    if (may_be_unsynced && sync_file_system(unpacking.version.bytes) != 0) {
        for (const Step& step : plan) {
            if (step.entry != nullptr && step.entry->size > 0) {
                sync_path(path_of(step).bytes, false);
            }
        }
    }
    return {write_receipt(unpacking.version, *plan.content->archive, unpacking.command),
            plan.steps};
}

// Returns the line to show, which is empty unless it has failed.
inline Text unpack(Extractor& extractor, const Text& version) {
    constexpr int usual_mask = 022;
    Run& run = extractor.run;
    const Text files = path_in(version, "files");
    Transaction transaction{};
    transaction.plan = {nullptr,
                        0,
                        &run.content,
                        {true, false, false, usual_mask, "; set SFXGEN_CACHE to another folder"},
                        false};
    Failure failure{open_without_base(extractor), nullptr};
    if (!failure.happened()) {
        failure.cause = outline(transaction.plan, files.bytes, 0);
    }
    Unpacking unpacking{version, extractor.installer.command, untouched};
    if (!failure.happened()) {
        failure = transact(transaction, {&unpacking, plan_unpacking, vouch_for_files});
    }
    if (failure.happened()) {
        return complaint(failure.step != nullptr ? path_of(*failure.step).bytes : run.name,
                         failure.cause);
    }
    if (unpacking.condition == in_doubt) {
        prune_beside(version, kin_of(unpacking.command));
    }
    return {};
}

}  // namespace sfx
