// Logs the changes, and makes them. All that is replaced or removed goes into the journal, so each
// can be undone, and what was changed in the last moment is still found there.
#pragma once

#include "filesystem/transaction/attributes.hpp"
#include "filesystem/transaction/fingerprint.hpp"
#include "filesystem/transaction/log.hpp"
#include "filesystem/transaction/state.hpp"

namespace sfx {

inline Text place_of(const JournalPart& part) {
    Text place = text_of("");
    if (part.step->parent != nullptr) {
        append_below(place, *part.step, nullptr);
        place.put('/');
    }
    return place;
}

inline Cause measure_log(Transaction& /*transaction*/, Step& step) {
    if (is_logged(step)) {
        home_of(step).progress.journal->log_size += step.entry->path_size + room_for_fields;
    }
    return nullptr;
}

inline Cause begin_log(Journal& journal, JournalPart& part) {
    const JournalPart* end = &part == journal.first ? nullptr : journal.first->next;
    Size places_size = 0;
    for (const JournalPart* listed = journal.first; listed != end; listed = listed->next) {
        places_size += place_of(*listed).size + 1;
    }
    const Text place = place_of(part);
    part.log = try_allocate(part.log_size + place.size + places_size + room_for_fields);
    if (part.log == nullptr) {
        return out_of_memory;
    }
    part.log_end = {part.log};
    part.log_end.put_string(place.bytes);
    part.log_end.put_number(places_size);
    for (const JournalPart* listed = journal.first; listed != end; listed = listed->next) {
        part.log_end.put_string(place_of(*listed).bytes);
    }
    return nullptr;
}

inline Cause log_step(Transaction& transaction, Step& step) {
    if (!is_logged(step)) {
        return nullptr;
    }
    Step& home = home_of(step);
    Text path;
    append_below(path, step, &home);
    const Step& old = has_updates && step.displaced != nullptr ? *step.displaced : step;
    FileHash old_hash{};
    if (has_updates && old.found_hash != nullptr) {
        old_hash = *old.found_hash;
        make_fingerprint(old_hash.digest, old.found, true, step.replaces_for_mode);
    }
    LoggedChange change{};
    change.action = step.action;
    change.number = &step - transaction.plan.steps;
    change.path = path.bytes;
    change.old = old.found;
    change.new_time = step.entry->has_time() ? step.entry->time : 0;
    change.old_fingerprint = old_hash.digest;
    change.new_fingerprint =
        transaction.journal.has_fingerprints ? transaction.hashes.of(step).digest : old_hash.digest;
    change.is_python_cache = step.entry->is_python_cache();
    change.keeps_old = step.keeps_old;
    change.only_sets_mode = step.replaces_for_mode;
    put_change(home.progress.journal->log_end, change);
    return nullptr;
}

// With no log, a power cut may leave empty files in place, and the next run has to know that.
inline Cause set_unsynced_marker(Journal& journal, JournalPart& part) {
    const Error error = !journal.is_durable && &part == journal.first
                            ? create_file(part.path(unsynced_marker).bytes, 0600, nullptr, 0)
                            : 0;
    return describe(is_taken(error) ? 0 : error);
}

inline Cause write_logs(Transaction& transaction) {
    Journal& journal = transaction.journal;
    forwards(transaction.plan, transaction, measure_log);
    Cause cause = each_part(journal, begin_log);
    if (cause == nullptr) {
        forwards(transaction.plan, transaction, log_step);
        cause = each_part(journal, write_log);
    }
    cause = cause != nullptr ? cause : each_part(journal, set_unsynced_marker);
    return cause != nullptr ? cause : each_part(journal, sync_part);
}

// Looks once more at what is about to go. To move one name of a file changes the others' time of
// change, so that tells only where there is one name.
inline Cause check_again(const Step& step, const Slots& slots, Status& now) {
    const Status& seen = step.found;
    const Error error = examine(slots.place.bytes, now, false);
    const bool is_as_seen =
        looks_the_same(seen, now) &&
        (seen.kind == folder_kind || seen.link_count > 1 || seen.change_time == now.change_time);
    return error != 0 || is_as_seen || now.kind == missing_kind ||
                   (slots.change.is_python_cache && now.kind == file_kind)
               ? describe(error)
               : "was changed meanwhile, and stays as it is; nothing was updated";
}

// overlayfs cannot rename a folder from a lower layer, so a copy serves as its backup.
inline Cause replace_by_copy(const Slots& slots) {
    const String folder = slots.place.bytes;
    const String copy = slots.backup.bytes;
    Status status;
    Error error = examine(folder, status, false);
    error = error != 0 ? error : create_folder(copy, owner_bits);
    error = error != 0 ? error : if_supported(copy_owner(folder, copy));
    const Cause cause = error != 0 ? describe(error) : copy_attributes(folder, copy);
    error = cause != nullptr ? 0 : set_mode(copy, status.mode);
    return cause != nullptr ? cause : describe(error != 0 ? error : remove_folder(folder));
}

// A rename needs the same rights as a removal, so what cannot go is found while there is a way
// back. A folder that has gained a file stays, even if that comes just before the rename.
inline Cause remove_dropped(Transaction& transaction, Slots& slots) {
    Step& step = transaction.plan.steps[slots.change.number];
    Status now{};
    const Cause cause = step.is_removed() ? check_again(step, slots, now) : nullptr;
    if (!step.is_removed() || cause != nullptr || now.kind == missing_kind) {
        return cause;
    }
    const bool is_folder = now.kind == folder_kind;
    bool may_go = true;
    Error error = is_folder ? check_empty(slots.place.bytes, may_go) : 0;
    if (error == 0 && may_go) {
        slots.change.has_begun = slots.change.is_applied = true;
        error = open_folder(*step.parent);
        error = error != 0 ? error : open_folder(step);
        error = error != 0 ? error : rename_path(slots.place.bytes, slots.backup.bytes);
        if (is_folder && is_cross_device(error)) {
            return replace_by_copy(slots);
        }
        error = error != 0 || !is_folder ? error : check_empty(slots.backup.bytes, may_go);
        error =
            error != 0 || may_go ? error : move_to_free_name(slots.backup.bytes, slots.place.bytes);
    }
    step.action = may_go ? remove_action : keep_action;
    return describe(error);
}

// A rename over the old file would lose one that was saved just before, so the two are exchanged.
// Where they cannot be, the old one is moved aside first, and the name is free for a moment.
inline Cause put_in_place(Transaction& transaction, Slots& slots) {
    LoggedChange& change = slots.change;
    if (change.is_removal()) {
        return nullptr;
    }
    Status now{};
    now.kind = missing_kind;
    const Cause cause = change.action == replace_action
                            ? check_again(transaction.plan.steps[change.number], slots, now)
                            : nullptr;
    if (cause != nullptr) {
        return cause;
    }
    change.has_begun = change.is_applied = true;
    Error error = 0;
    if (now.kind != missing_kind) {
        error = exchange_paths(slots.staged.bytes, slots.place.bytes);
        if (!is_unsupported(error)) {
            return describe(error);
        }
        error = rename_path(slots.place.bytes, slots.backup.bytes);
    }
    error = error != 0 ? error : move_to_free_name(slots.staged.bytes, slots.place.bytes);
    return !is_taken(error) ? describe(error) : change.is_python_cache ? nullptr : name_was_taken;
}

inline Cause change_mode(Transaction& /*transaction*/, Step& step) {
    if (!step.sets_mode()) {
        return nullptr;
    }
    const Text path = path_of(step);
    Error error = give_mode(step, path.bytes, step.mode);
    step.progress.is_mode_set = error == 0;
    if (error == 0) {
        error = sync_path(path.bytes, step.is_folder());
        return describe(is_denied(error) ? 0 : if_supported(error));
    }
    // If its owner may not, the file system has no modes.
    return describe(step.found.owner == user_id() ? if_supported(error) : error);
}

inline Cause change_mode_back(Transaction& /*transaction*/, Step& step) {
    return step.sets_mode() && step.progress.is_mode_set
               ? describe(give_mode(step, path_of(step).bytes, step.found.mode))
               : nullptr;
}

// Modes are in no log. They come first, so that a run whose changes were all made has set them.
inline Failure commit(Transaction& transaction) {
    Journal& journal = transaction.journal;
    Cause cause = write_logs(transaction);
    if (has_updates && cause == nullptr) {
        const Failure failure = backwards(transaction.plan, transaction, change_mode);
        if (failure.happened()) {
            return failure;
        }
        cause = each_change(journal, transaction, remove_dropped, true);
    }
    cause = cause != nullptr ? cause : each_change(journal, transaction, put_in_place);
    return transaction.blame(journal, cause != nullptr ? cause : each_part(journal, sync_part));
}

}  // namespace sfx
