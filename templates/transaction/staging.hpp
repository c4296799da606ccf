// Builds the new entries in the journal. Nothing that exists is touched, so giving up only has to
// delete.
#pragma once

#include "transaction/journal.hpp"

namespace sfx {

constexpr String same_as_other_entry =
    "this file system takes it and another entry for one name; choose another target";

// Counts each run of steps that go to one device by itself, so it never refuses what would fit.
inline Failure check_space(Transaction& transaction) {
    constexpr int cluster_size = 4096;
    const Step* folder = nullptr;
    Size needed = 0;
    for (const Step* step = transaction.plan.begin();; ++step) {
        const bool is_end = step == transaction.plan.end();
        if (!is_end && !step->is_written()) {
            continue;
        }
        if (is_end || (step->is_in_existing_folder() &&
                       (folder == nullptr || folder->found.device != step->parent->found.device))) {
            const Size available = folder != nullptr ? free_space(path_of(*folder).bytes) : 0;
            if (available < needed) {
                transaction.words = format("no space: # bytes needed, # free%",
                                           transaction.plan.rules.remedy, needed, available);
                return {transaction.words.bytes, folder};
            }
            if (is_end) {
                return {};
            }
            folder = step->parent;
            needed = 0;
        }
        needed += (step->entry->size + cluster_size - 1) / cluster_size * cluster_size;
    }
}

inline Cause make_journal(Transaction& transaction, Step& step) {
    if (step.action == keep_action || step.sets_mode() || !step.is_in_existing_folder() ||
        home_of(step).progress.has_journal) {
        return nullptr;
    }
    const Error error = open_journal(transaction, home_of(step));
    return is_taken(error) ? "something else has the name of its journal" : describe(error);
}

// Two names share an owner and a mode, so they must be due the same. If not, or if the link fails
// for any reason, the entry becomes a copy.
inline bool link_staged(const Transaction& transaction, Step& step, String path) {
    if (step.entry->first_name != nullptr) {
        const Step& first = transaction.plan.step_of(*step.entry->first_name);
        step.progress.is_staged = step.progress.is_second_name =
            first.action == step.action && first.mode == step.mode &&
            (step.action == create_action || first.found.is_same_file(step.found)) &&
            create_hard_link(staged_path(transaction, first).bytes, path) == 0;
    }
    return step.progress.is_second_name;
}

// Files start empty. The journal is private, so an entry can have its mode from the start, and a
// folder keeps the setgid bit that it inherits.
inline Cause create_staged(Transaction& transaction, Step& step) {
    constexpr int owner_reads_and_writes = 0600;
    if (!step.is_written()) {
        return nullptr;
    }
    if (interrupted()) {
        return was_interrupted;
    }
    const Entry& entry = *step.entry;
    const Text path = staged_path(transaction, step);
    if (has_hard_links && link_staged(transaction, step, path.bytes)) {
        return nullptr;
    }
    const Size mode = step.mode & permission_bits;
    const Error error = entry.is_folder() ? create_folder(path.bytes, mode | owner_bits)
                        : entry.is_link() ? create_link(path.bytes, entry.link_target)
                                          : create_file(path.bytes, mode | owner_reads_and_writes);
    step.progress.is_staged = !is_taken(error);
    step.progress.holds_staged = entry.is_folder() && error == 0;
    return is_taken(error) ? same_as_other_entry : describe(error);
}

// Two staged entries of one name cannot both be created. This finds a staged one that would replace
// an entry that is being kept.
inline Cause guard_kept(Transaction& transaction, Step& step) {
    Status status{};
    Error error = 0;
    if (!has_tree || step.is_written() || step.is_dropped() || step.parent == nullptr ||
        step.entry->is_left_out) {
        return nullptr;
    }
    if (step.parent->progress.has_journal) {
        error = examine(staged_path(transaction, step).bytes, status, false);
        if (status.kind != missing_kind) {
            return same_as_other_entry;
        }
    }
    if (error == 0 && step.has_children && !step.progress.has_journal) {
        error = examine(journal_path(transaction, step, "").bytes, status, false);
        step.progress.has_journal = status.kind == folder_kind;  // by another path
    }
    return describe(error);
}

// A backup whose path is too long has to fail now, while there is nothing to undo.
inline Cause guard_backup(Transaction& transaction, Step& step) {
    Status status;
    return step.is_removed()
               ? describe(examine(backup_path(transaction, step).bytes, status, false))
               : nullptr;
}

inline bool wants_to_write(void* transaction, const Entry& file) {
    return static_cast<Transaction*>(transaction)->plan.step_of(file).is_made();
}

inline Cause write_piece(void* context, const Entry& file, Size offset, const Byte* bytes,
                         Size size) {
    const Transaction& transaction = *static_cast<Transaction*>(context);
    const Text path = staged_path(transaction, transaction.plan.step_of(file));
    return describe(write_file(path.bytes, offset, bytes, size));
}

inline Error finish_mode(Step& step, String path, Size mode) {
    const Size spare_bits = step.is_folder() ? owner_bits : owner_bits & ~0100;
    if (step.entry->is_link() ||
        ((mode & spare_bits) == spare_bits && !(has_updates && step.keeps_mode))) {
        return 0;
    }
    if (step.is_folder()) {
        Status status;
        const Error error = examine(path, status, false);
        if (status.kind == missing_kind) {
            return error;
        }
        mode |= status.mode & special_bits;
    }
    // Moving a folder into another takes the right to write to it.
    return step.is_in_existing_folder() ? give_mode(step, path, mode) : set_mode(path, mode);
}

inline Cause finish_staged(Transaction& transaction, Step& step) {
    if (!step.is_made()) {
        return nullptr;
    }
    const Entry& entry = *step.entry;
    const Text path = staged_path(transaction, step);
    Error error = step.action == replace_action ? copy_owner(path_of(step).bytes, path.bytes) : 0;
    // Nobody gets the rights of a new owner by a setuid bit that was meant for the old.
    const Size mode = error != 0 ? step.mode & permission_bits : step.mode;
    error = if_supported(error);
    if (error == 0 && entry.has_time()) {
        error = if_supported(set_time(path.bytes, static_cast<Signed>(entry.time)));
    }
    if (error == 0 && transaction.is_durable && !entry.is_link()) {
        error = if_supported(sync_path(path.bytes, entry.is_folder()));
    }
    if (error == 0) {
        error = if_supported(finish_mode(step, path.bytes, mode));
    }
    return interrupted() ? was_interrupted : describe(error);
}

inline Failure stage(Transaction& transaction) {
    const Plan& plan = transaction.plan;
    Sequence sequence{transaction,
                      plan.rules.skips_space_check ? Failure{} : check_space(transaction)};
    sequence.then(make_journal).then(create_staged).then(guard_kept);
    if (has_updates) {
        sequence.then(guard_backup);
    }
    if (!sequence.failure.happened()) {
        sequence.failure = failure_of(
            plan, plan.content->deliver(*plan.content,
                                        {&transaction, wants_to_write, write_piece, nullptr}));
    }
    return sequence.then_backwards(finish_staged).failure;
}

}  // namespace sfx
