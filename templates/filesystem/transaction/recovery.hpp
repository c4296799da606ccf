// Looks through the folders of a plan for what runs that were cut short have left, and settles it.
#pragma once

#if SFX_OLDER_FORMATS
#include "filesystem/transaction/older_journal.hpp"
#endif
#include "filesystem/transaction/settling.hpp"
#include "filesystem/transaction/state.hpp"

namespace sfx {

// And then the folder's name. See programs/update/case_renames.hpp.
constexpr String renaming_prefix = ".sfx-renaming-";

struct Recovery {
    Transaction& transaction;
    Step* folder;  // that is being listed
    Failure failure;
    bool has_moved;       // so what the plan's steps have found may be out of date
    Step* marked_folder;  // where this archive's own journal says "unsynced"
    bool has_older_journal;
    bool sets_older_aside;  // not before it is known that this run can do its work
    bool is_own_held;       // a program keeps this archive's own journal from going
};

inline bool is_numbered(String name, String prefix) {
    String digit = after_prefix(name, prefix);
    if (digit == nullptr || *digit == 0) {
        return false;
    }
    while (*digit >= '0' && *digit <= '9') {
        ++digit;
    }
    return *digit == 0;
}

inline bool exists(const Text& path, Error& error) {
    Status status;
    error = error != 0 ? error : examine_any(path.bytes, status);
    return error == 0 && status.kind != missing_kind;
}

inline Cause settle_journal(Recovery& recovery, Journal& journal, const JournalPart& named) {
    Transaction& transaction = recovery.transaction;
    const bool is_own = same_text(named.name, transaction.journal.name.bytes);
    Error error = 0;
    const bool has_log = exists(named.path(log_file), error);
    // Until the files are known to be whole, the journal has to go on saying that they may not be.
    journal.keeps_marker = is_own;
    if (is_own && exists(named.path(unsynced_marker), error)) {
        recovery.marked_folder = recovery.folder;
    }
    if (is_denied(error)) {
        // In a shared folder, each user has files of their own.
        return is_shared(recovery.folder->found) ? nullptr
                                                 : "is from another user's run that was cut short; "
                                                   "run this as that user, or as root";
    }
    if (error != 0) {
        return describe(error);
    }
    const Cause cause = settle(journal, folder_path(*recovery.folder));
    recovery.has_moved |= has_log && journal.first != nullptr;
    recovery.is_own_held |= is_own && journal.is_held_by_program;
    transaction.journal.is_held_by_program |= journal.is_held_by_program;
    return cause;
}

// A journal of format versions 1 and 2 is called .sfx-ID. It has no log, and only its own archive
// can tell what its backups are. They are kept where that archive will not bring them back.
inline Cause settle_older_journal(Recovery& recovery, Journal& journal, const JournalPart& named) {
    Status backups;
    Error error = examine_any(named.path(old_folder).bytes, backups);
    bool has_none = true;
    if (backups.kind == folder_kind) {
        error = check_empty(named.path(old_folder).bytes, has_none);
    }
    Text done_marker = named.path("/done");
    const bool is_done = exists(done_marker, error);
    if (error != 0) {
        return describe(is_denied(error) ? 0 : error);
    }
    JournalPart* part = add_part(journal, folder_path(*recovery.folder));
    if (part == nullptr) {
        return out_of_memory;
    }
    if (!has_none && !is_done) {
        recovery.has_older_journal = true;
        return recovery.sets_older_aside ? keep_whole(*part) : nullptr;
    }
    Cause cause = remove_part(journal, *part);
    cause = cause != nullptr ? cause : describe(remove_tree(done_marker));
    return cause != nullptr ? cause : remove_part(journal, *part);
}

inline Cause finish_renaming(Recovery& recovery, Journal& /*journal*/, const JournalPart& named) {
    Text path = folder_path(*recovery.folder);
    const String name = after_prefix(named.name, renaming_prefix);
    path.append(name);
    Error error = 0;
    if (!is_safe_name(name) || exists(path, error) || error != 0) {
        return describe(error);
    }
    // In a shared folder it may be another user's.
    error = move_to_free_name(named.path("").bytes, path.bytes);
    recovery.has_moved |= error == 0;
    return describe(is_denied(error) ? 0 : if_supported(error));
}

inline void settle_leftover(void* context, String name) {
    Recovery& recovery = *static_cast<Recovery*>(context);
    auto* const settle_it = is_numbered(name, journal_prefix)                ? settle_journal
                            : is_numbered(name, ".sfx-")                     ? settle_older_journal
                            : after_prefix(name, renaming_prefix) != nullptr ? finish_renaming
                                                                             : nullptr;
    if (settle_it == nullptr || recovery.failure.happened() ||
        (recovery.sets_older_aside && settle_it != settle_older_journal)) {
        return;
    }
    const Text folder = folder_path(*recovery.folder);
    JournalPart named{};
    named.folder = folder.bytes;
    named.name = name;
    Journal journal{};
    journal.name.append(name);
    journal.blamed = named.path("");
    Status status;
    Error error = examine_any(journal.blamed.bytes, status);
    const bool is_leftover = settle_it == finish_renaming
                                 ? status.kind == folder_kind
                                 : may_settle(status, recovery.folder->found);
    error = is_leftover ? open_folder(*recovery.folder) : error;
    recovery.failure = recovery.transaction.blame(
        journal,
        error != 0 || !is_leftover ? describe(error) : settle_it(recovery, journal, named));
}

inline Failure settle_leftovers(Recovery& recovery) {
    Transaction& transaction = recovery.transaction;
    for (Step& folder : transaction.plan) {
        if (folder.progress.is_locked && !recovery.has_moved && !recovery.failure.happened()) {
            recovery.folder = &folder;
            const Error error = list_folder(path_of(folder).bytes, settle_leftover, &recovery);
            if (is_denied(error)) {
                settle_leftover(&recovery, transaction.journal.name.bytes);
            } else if (error != 0 && !is_missing(error) && !recovery.failure.happened()) {
                recovery.failure = {describe(error), &folder};
            }
        }
    }
    return recovery.failure;
}

// The locks are held, and each folder has been looked at.
inline Failure recover(Recovery& recovery) {
    recovery.has_moved = false;
    recovery.marked_folder = nullptr;
    for (Step& folder : recovery.transaction.plan) {
        notice_if_left_open(folder);
    }
#if SFX_OLDER_FORMATS
    recovery.failure = undo_older_journal(recovery.transaction.plan, recovery.has_moved);
#endif
    return settle_leftovers(recovery);
}

inline Failure set_older_journals_aside(Recovery& recovery) {
    recovery.sets_older_aside = true;
    return settle_leftovers(recovery);
}

}  // namespace sfx
