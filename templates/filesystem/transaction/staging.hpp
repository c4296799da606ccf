// Builds the new entries in the journal. Nothing that exists is touched, so giving up only has to
// delete.
#pragma once

#include "archive/delivery.hpp"
#include "filesystem/transaction/attributes.hpp"
#include "filesystem/transaction/fingerprint.hpp"
#include "filesystem/transaction/sparse.hpp"
#include "filesystem/transaction/state.hpp"

namespace sfx {

constexpr String same_as_other_entry =
    "this file system takes it and another entry for one name; choose another target";

// Two names share an owner and a mode, so they must be due the same.
inline Step* first_name_of(const Plan& plan, const Step& step) {
    Step* first = has_hard_links && step.entry->first_name != nullptr
                      ? &plan.step_of(*step.entry->first_name)
                      : nullptr;
    return first != nullptr && first->action == step.action && first->mode == step.mode &&
                   (step.action == create_action || first->found.is_same_file(step.found))
               ? first
               : nullptr;
}

// Counts each run of steps that go to one device by itself, so it never refuses what would fit.
inline Failure check_space(Transaction& transaction) {
    constexpr int cluster_size = 4096;
    const Step* folder = nullptr;
    Size needed = 0;
    for (const Step* step = transaction.plan.begin();; ++step) {
        const bool is_end = step == transaction.plan.end();
        if (!is_end && (!step->is_written() || first_name_of(transaction.plan, *step) != nullptr)) {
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
    return is_logged(step) ? open_journal(transaction, home_of(step)) : nullptr;
}

// The journal is private, so an entry can have its mode from the start, and a folder keeps the
// setgid bit that it inherits.
inline Error create_entry(Step& step, String path, const Byte* bytes, Size size) {
    constexpr int owner_reads_and_writes = 0600;
    const Entry& entry = *step.entry;
    const Size mode = step.mode & permission_bits;
    step.progress.is_created = true;
    return entry.is_folder() ? create_folder(path, mode | owner_bits)
           : entry.is_link() ? create_link(path, entry.link_target)
                             : create_file(path, mode | owner_reads_and_writes, bytes, size);
}

inline Cause describe_creation(Error error) {
    return is_taken(error) ? same_as_other_entry : describe(error);
}

// A file with bytes is left to the job that writes them, unless it has a second name. A hard link
// that fails for any reason becomes a copy.
inline Cause create_staged(Transaction& transaction, Step& step) {
    if (!step.is_written()) {
        return nullptr;
    }
    if (interrupted()) {
        return was_interrupted;
    }
    Step* first = first_name_of(transaction.plan, step);
    if (first != nullptr) {
        const Text first_path = staged_path(*first);
        const Error error =
            first->progress.is_created ? 0 : create_entry(*first, first_path.bytes, nullptr, 0);
        step.progress.is_created = step.progress.is_second_name =
            error == 0 && create_hard_link(first_path.bytes, staged_path(step).bytes) == 0;
        if (error != 0 || step.progress.is_second_name) {
            return describe_creation(error);
        }
    }
    const Error error =
        step.entry->size > 0 ? 0 : create_entry(step, staged_path(step).bytes, nullptr, 0);
    step.progress.holds_staged = step.is_folder();
    return describe_creation(error);
}

inline bool is_kept_entry(const Step& step) {
    return has_tree && !step.is_written() && !step.is_dropped() && step.parent != nullptr &&
           !step.entry->is_left_out;
}

// Two staged entries of one name cannot both be created. This finds a staged one that would replace
// an entry that is being kept.
inline Cause guard_kept(Transaction& /*transaction*/, Step& step) {
    if (!is_kept_entry(step) || step.parent->progress.journal == nullptr) {
        return nullptr;
    }
    Status status;
    const Error error = examine(staged_path(step).bytes, status, false);
    return status.kind != missing_kind ? same_as_other_entry : describe(error);
}

// A kept folder may have got a part of the journal by another path.
inline Cause guard_kept_folder(Transaction& transaction, Step& step) {
    const Cause cause = step.is_folder() ? guard_kept(transaction, step) : nullptr;
    if (cause != nullptr || !is_kept_entry(step) || !step.has_children ||
        step.progress.journal != nullptr) {
        return cause;
    }
    Text part = folder_path(step);
    part.append(transaction.journal.name.bytes);
    Status status;
    const Error error = examine_any(part.bytes, status);
    return status.kind == folder_kind ? open_journal(transaction, step) : describe(error);
}

inline bool wants_to_write(void* plan, const Entry& file) {
    return static_cast<Plan*>(plan)->step_of(file).is_made();
}

// A file that comes in one piece is created and written through one descriptor. Of several pieces,
// whichever comes first creates it.
inline Cause write_piece(void* plan, const Entry& file, Size offset, const Byte* bytes, Size size) {
    Step& step = static_cast<Plan*>(plan)->step_of(file);
    const Text path = staged_path(step);
    Error error = 0;
    if (size < file.size) {
        lock_mutex();
        error = step.progress.is_created ? 0 : create_entry(step, path.bytes, nullptr, 0);
        step.progress.is_created = error == 0;
        unlock_mutex();
    }
    return describe_creation(
        error != 0 ? error : write_sparsely(offset, bytes, size, [&](Size at, Size count) {
            return size == file.size && !step.progress.is_created
                       ? create_entry(step, path.bytes, bytes, count)
                       : write_file(path.bytes, offset + at, bytes + at, count);
        }));
}

inline Cause check_hashed(Transaction& transaction, Step& step) {
    FileHash& hash = transaction.hashes.of(step);
    if (has_hard_links && step.progress.is_second_name) {
        hash = transaction.hashes.of(*first_name_of(transaction.plan, step));
    }
    return hash.cause;
}

// Up to the bytes of the files, and their hashes if the journal needs those.
inline Failure stage_entries(Transaction& transaction) {
    Plan& plan = transaction.plan;
    const Journal& journal = transaction.journal;
    Sequence sequence{transaction,
                      plan.rules.skips_space_check ? Failure{} : check_space(transaction)};
    Failure& failure = sequence.then(make_journal).then(create_staged).failure;
    if (!failure.happened()) {
        failure = failure_of(plan, deliver(*plan.content, {&plan, wants_to_write, write_piece}));
    }
    sequence.then(guard_kept_folder).then_files(guard_kept);
    if (!failure.happened() && (journal.has_hashes || journal.has_fingerprints)) {
        failure = {make_hashes(transaction.hashes, plan), nullptr};
    }
    if (!failure.happened() && journal.has_hashes) {
        const auto is_staged_file = [](const Step& step) { return step.is_made(); };
        failure = {hash_files(transaction.hashes, is_staged_file, staged_path), nullptr};
        sequence.then(check_hashed);
    }
    return failure;
}

inline Error finish_mode(Step& step, String path, Size mode) {
    const Size spare_bits = step.is_folder() ? owner_bits : owner_bits & ~0100;
    // An access list that was copied has brought the old mode with it.
    if (step.entry->is_link() ||
        ((mode & (spare_bits | sticky_bit)) == spare_bits && step.action != replace_action)) {
        return 0;
    }
    if (step.is_folder()) {
        Status status;
        const Error error = examine(path, status, false);
        if (status.kind == missing_kind) {
            return error;
        }
        mode |= status.mode & set_id_bits;
    }
    // Moving a folder into another takes the right to write to it.
    return step.is_in_existing_folder() ? give_mode(step, path, mode) : set_mode(path, mode);
}

// What the old entry had from its user, and not from an archive. Nobody gets the rights of a new
// owner by a setuid bit that was meant for the old.
inline Cause inherit(Step& step, String staged) {
    const Text old = path_of(step);
    const Error error = copy_owner(old.bytes, staged);
    step.mode &= error != 0 ? ~Size{set_id_bits} : step.mode;
    return if_supported(error) != 0 || step.found.kind != file_kind || step.entry->kind != file_kind
               ? describe(is_missing(error) ? 0 : if_supported(error))
               : copy_attributes(old.bytes, staged);
}

inline Cause set_attributes(Transaction& /*transaction*/, Step& step) {
    if (!step.is_made() || (step.action != replace_action && !step.entry->has_time())) {
        return nullptr;
    }
    const Text path = staged_path(step);
    const Cause cause = step.action == replace_action ? inherit(step, path.bytes) : nullptr;
    return cause != nullptr || !step.entry->has_time()
               ? cause
               : describe(
                     if_supported(set_time(path.bytes, static_cast<Signed>(step.entry->time))));
}

// The mode comes last, since it may keep the owner from opening the entry.
inline Cause sync_and_set_mode(Transaction& transaction, Step& step) {
    if (!step.is_made()) {
        return nullptr;
    }
    const Text path = staged_path(step);
    Error error = 0;
    if (transaction.journal.is_durable && !step.entry->is_link()) {
        error = if_supported(sync_path(path.bytes, step.is_folder()));
    }
    error = error != 0 ? error : if_supported(finish_mode(step, path.bytes, step.mode));
    return interrupted() ? was_interrupted : describe(error);
}

inline Cause fingerprint_staged(Transaction& transaction, Step& step) {
    if (!step.is_written() || !transaction.journal.has_fingerprints) {
        return nullptr;
    }
    Status status;
    const Error error = examine(staged_path(step).bytes, status, false);
    Byte* digest = transaction.hashes.of(step).digest;
    if (step.entry->is_link()) {
        hash_text(digest, step.entry->link_target);
    }
    make_fingerprint(digest, status, transaction.journal.has_hashes, step.replaces_for_mode);
    return describe(is_denied(error) ? 0 : error);
}

inline Cause finish_folder(Transaction& transaction, Step& step) {
    const Cause cause = step.is_folder() ? set_attributes(transaction, step) : nullptr;
    return cause != nullptr || !step.is_folder() ? cause : sync_and_set_mode(transaction, step);
}

// Runs backwards, so that a folder has the sum of its entries.
inline Cause fingerprint_folder(Transaction& transaction, Step& step) {
    const Cause cause = step.is_folder() ? fingerprint_staged(transaction, step) : nullptr;
    if (step.is_written() && transaction.journal.has_fingerprints &&
        !step.is_in_existing_folder()) {
        add_to_sum(transaction.hashes.of(*step.parent).digest, step.name,
                   transaction.hashes.of(step).digest);
    }
    return cause;
}

// A folder's mode may shut its owner out, so all modes are set before any fingerprint is taken.
inline Failure finish_staging(Transaction& transaction) {
    Sequence sequence{transaction, {}};
    sequence.then_files(set_attributes);
    // Thousands of small files are written out far sooner together than one by one. Each is still
    // synced, since not every system reports errors here. A smaller update should not wait for what
    // other programs have written.
    constexpr int many_changes = 2000;
    if (has_tree && transaction.journal.is_durable &&
        count_changes(transaction.plan) >= many_changes) {
        sync_file_system(transaction.journal.first->path("").bytes);
    }
    return sequence.then_files(sync_and_set_mode)
        .then_backwards(finish_folder)
        .then_files(fingerprint_staged)
        .then_backwards(fingerprint_folder)
        .failure;
}

}  // namespace sfx
