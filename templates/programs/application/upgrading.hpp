// The transaction that installs, upgrades, repairs or uninstalls an application. The record is one
// more step of its plan, so the two are never out of step.
#pragma once

#include "programs/application/actions.hpp"
#include "programs/application/version_order.hpp"
#include "programs/commands/extract.hpp"

namespace sfx {

// The outline depends on the record, which can be trusted only under the locks. So an attempt that
// finds another record there than it began with gives way to a new one.
struct UpgradeAttempt {
    Upgrade upgrade;
    Record latest;
    bool is_target_new;
    Text name;  // of the record
    Entry entry;
    const Step* step;  // null if the record stays as it is
    FileHash found_hash;
};

inline void note_other_record(void* other_id, String name) {
    const String id = after_prefix(name, record_prefix);
    if (id != nullptr) {
        *static_cast<Text*>(other_id) = text_of(id);
    }
}

inline Cause explain_absence(Text& words, const Record& record, String id) {
    words = format(record.exists() && !record.is_sound
                       ? "its record of % is damaged; the full archive with --force "
                         "installs it anew"
                       : "holds no installation of %",
                   id);
    return words.bytes;
}

// Says why this archive may not work on what the target holds.
inline Cause check_installed(Upgrade& upgrade) {
    Installation& installation = upgrade.installation;
    const Record& record = installation.record;
    const Application& application = *installation.application;
    const bool is_patch = upgrade.patching.newest != nullptr;
    const bool is_forced = installation.run->options.force;
    Text& words = installation.update.transaction.words;
    if (record.lists_version() || (record.is_sound && !is_patch)) {
        words = format("has version %, which is newer than ", record.header.version);
        words.append_escaped(application.version);
        words.append(is_patch ? "; only the full archive can downgrade it"
                              : "; --force downgrades it");
        return installation.uninstalls() || is_forced ||
                       compare_versions(record.header.version, application.version) <= 0
                   ? nullptr
                   : words.bytes;
    }
    if (is_patch || installation.uninstalls() || (record.exists() && !is_forced)) {
        explain_absence(words, record, application.id);
        words.append(is_patch && (record.is_sound || !record.exists()) ? "; get the full archive"
                                                                       : "");
        return words.bytes;
    }
    Text other_id = text_of("");
    const Error error =
        is_forced ? 0 : list_folder(installation.plan().steps->name, note_other_record, &other_id);
    words = format("belongs to another application, %; choose another target, or use --force",
                   other_id.bytes);
    return other_id.size > 0 ? words.bytes : describe(error);
}

// An archive without patterns keeps those of the installed version.
inline Reader new_record(const UpgradeAttempt& attempt) {
    const Installation& installation = attempt.upgrade.installation;
    const Application& application = *installation.application;
    const RecordHeader& older = installation.record.header;
    return write_record(
        {application.id, installation.uninstalls() ? "" : application.version,
         older.has_made_target || attempt.is_target_new,
         application.preserved.left() > 0 ? application.preserved : older.preserved},
        installation.run->archive, installation.shipped.items + 1);
}

inline void hash_bytes(const Reader& bytes, FileHash& hash) {
    Sha256 sha;
    sha.absorb(bytes.next, bytes.left());
    sha.conclude(hash.digest);
    hash.is_known = true;
}

// The record is staged as an empty file, since not all its hashes are known yet.
inline Failure add_record_step(UpgradeAttempt& attempt) {
    Installation& installation = attempt.upgrade.installation;
    Plan& plan = installation.plan();
    Record draft = installation.record;
    draft.file = new_record(attempt);
    if (draft.file.next == nullptr) {
        return {out_of_memory, nullptr};
    }
    if (draft.is_same_as(installation.record)) {
        return {};
    }
    attempt.name = record_name(installation.application->id);
    attempt.entry.name = attempt.name.bytes;
    attempt.entry.path_size = attempt.name.size;
    attempt.entry.mode = 0644 | timeless_bit;
    Step& step = plan.steps[plan.count++];
    attempt.step = &step;
    outline_step(step, attempt.entry, *plan.steps, plan.rules);
    Cause cause = look(plan, step);
    cause = cause != nullptr ? cause : choose_to_write(plan, step);
    hash_bytes(installation.record.file, attempt.found_hash);
    step.found_hash = installation.record.is_sound ? &attempt.found_hash : nullptr;
    return {cause, cause != nullptr ? &step : nullptr};
}

inline Failure plan_upgrade(void* context, Transaction& transaction) {
    UpgradeAttempt& attempt = *static_cast<UpgradeAttempt*>(context);
    Upgrade& upgrade = attempt.upgrade;
    Installation& installation = upgrade.installation;
    Run& run = *installation.run;
    const String id = installation.application->id;
    Cause cause = load_record(attempt.latest, record_path(run, id).bytes, id);
    run.starts_again = cause == nullptr && !attempt.latest.is_same_as(installation.record);
    cause = run.starts_again ? other_version : cause != nullptr ? cause : check_installed(upgrade);
    if (cause != nullptr) {
        return {cause, transaction.plan.steps};
    }
    Failure failure = inspect_installation(installation);
    if (!failure.happened() && upgrade.patching.newest != nullptr) {
        failure = prepare_patching(installation, upgrade.patching);
    }
    if (failure.happened() || upgrade.patching.has_nothing_to_do) {
        return failure;
    }
    failure = choose_actions(upgrade);
    return failure.happened() ? failure : add_record_step(attempt);
}

inline Cause stage_record(const UpgradeAttempt& attempt, Transaction& transaction) {
    const Reader bytes = new_record(attempt);
    hash_bytes(bytes, transaction.hashes.of(*attempt.step));
    return bytes.next == nullptr ? out_of_memory
                                 : describe(write_file(staged_path(*attempt.step).bytes, 0,
                                                       bytes.next, bytes.left()));
}

// Runs when the new files have been staged and hashed.
inline Failure prepare_upgrade(void* context, Transaction& transaction) {
    UpgradeAttempt& attempt = *static_cast<UpgradeAttempt*>(context);
    Installation& installation = attempt.upgrade.installation;
    const Patching& patching = attempt.upgrade.patching;
    Plan& plan = transaction.plan;
    for (const Step& step : plan) {
        if (step.is_written() && &step != attempt.step) {
            installation.shipped.of(step) = transaction.hashes.of(step);
        }
    }
    if (patching.newest != nullptr &&
        !has_right_digests(patching.base, installation.run->archive, installation.shipped.items)) {
        return {wrong_result, nullptr};
    }
    const Cause cause = attempt.step != nullptr ? stage_record(attempt, transaction) : nullptr;
    return cause != nullptr ? Failure{cause, attempt.step}
                            : forwards(plan, plan, purge_lookalike_module);
}

// An uninstallation has only emptied the record. Removals come first in a transaction, so the
// record would otherwise be gone before the files that it lists.
inline Failure remove_record(const Installation& installation) {
    const Text path = record_path(*installation.run, installation.application->id);
    // A second try gets past a fault that was there only once.
    return {describe(remove_file(path.bytes) != 0 ? remove_file(path.bytes) : 0),
            installation.update.plan->steps};
}

inline Failure finish_upgrade(void* context, Transaction& transaction) {
    UpgradeAttempt& attempt = *static_cast<UpgradeAttempt*>(context);
    Installation& installation = attempt.upgrade.installation;
    transaction.plan.count -= attempt.step != nullptr ? 1 : 0;  // the rest knows only the versions
    return installation.uninstalls() ? remove_record(installation)
           : attempt.upgrade.patching.has_nothing_to_do
               ? Failure{}
               : rename_folders_by_case(&installation.update, transaction);
}

// `attempt` is zero but for what outline_installation needs, its patch and whether the target is
// new.
inline int try_upgrade(UpgradeAttempt& attempt) {
    Installation& installation = attempt.upgrade.installation;
    Run& run = *installation.run;
    run.starts_again = false;
    const Cause cause = outline_installation(installation);
    if (cause != nullptr) {
        return run.fail_for(cause);
    }
    // Even a first installation is synced, or a power cut could leave a record of empty files.
    Transaction& transaction = installation.update.transaction;
    transaction.journal.is_durable = true;
    const int status =
        carry_out(run, transaction, {&attempt, plan_upgrade, finish_upgrade, prepare_upgrade});
    attempt.upgrade.patching.scratch.remove_folder_if_made();
    return status;
}

}  // namespace sfx
