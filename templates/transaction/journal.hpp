// The journal is a private folder, in each existing folder whose entries change:
//
//     .sfx-ID/new/NAME    an entry that waits to be put in place, with all that it holds
//     .sfx-ID/old/NUMBER  what that step of the plan has replaced or removed
//     .sfx-ID/done        the change has happened, so the old entries are not to come back
//     .sfx-ID/unsynced    entries are being put in place with no sync
//
// ID is the checksum of the index. The last two stand in one folder's journal, and speak for all.
// A journal is nothing but names, since after a power cut a file system keeps names in order, but
// not bytes. It names no path, so one that is damaged or forged cannot lead outside the plan. And
// as entries wait under their own names, the file system itself says whether two of them are one.
//
// A read-only folder has no room for a journal. While it is opened it has the sticky bit, which
// comes and goes in the same call as the permission to write, and tells a later run to close it.
#pragma once

#include "plan/plan.hpp"

namespace sfx {

constexpr String new_part = "/new";
constexpr String old_part = "/old";
constexpr String done_marker = "/done";
constexpr String unsynced_marker = "/unsynced";

constexpr int opened_bits = 01200;

struct Transaction {
    Plan plan;
    bool is_durable;          // it syncs
    bool is_done;             // there is no going back
    bool has_backups;         // of an earlier run
    bool is_held_by_program;  // an old file cannot go yet
    bool is_unfinished;       // it has failed and left a journal, which the next run will clear
    Text words;               // of a cause that has to be put together
};

using Phase = Cause (*)(Transaction& transaction, Step& step);

// Runs phases over all steps until one fails.
struct Sequence {
    Transaction& transaction;
    Failure failure;

    Sequence& then(Phase phase) {
        failure = failure.happened() ? failure : forwards(transaction.plan, transaction, phase);
        return *this;
    }

    Sequence& then_backwards(Phase phase) {
        failure = failure.happened() ? failure : backwards(transaction.plan, transaction, phase);
        return *this;
    }
};

// The folder whose journal holds the step's backup. A dropped folder has none, as it may go itself.
inline Step& home_of(const Step& step) {
    Step* folder = step.parent;
    while (folder->is_dropped()) {
        folder = folder->parent;
    }
    return *folder;
}

inline Text journal_path(const Transaction& transaction, const Step& folder, String part) {
    Text path;
    append_folder(path, folder);
    path.append(".sfx-");
    path.append_number(transaction.plan.content->archive->id);
    path.append(part);
    return path;
}

inline Text backup_path(const Transaction& transaction, const Step& step) {
    Text path = journal_path(transaction, home_of(step), old_part);
    path.put('/');
    path.append_number(&step - transaction.plan.steps);
    return path;
}

inline void append_staged(Text& path, const Step& step) {
    if (has_tree && step.parent->progress.holds_staged) {
        append_staged(path, *step.parent);
    }
    path.put('/');
    path.append(step.name);
}

inline Text staged_path(const Transaction& transaction, const Step& step) {
    const Step* folder = step.parent;
    while (has_tree && folder->progress.holds_staged) {
        folder = folder->parent;
    }
    Text path = journal_path(transaction, *folder, new_part);
    append_staged(path, step);
    return path;
}

// Not every file system keeps modes, times and owners, or can sync.
inline Error if_supported(Error error) {
    return is_unsupported(error) ? 0 : error;
}

// A folder that is to be read-only stays open until the journal is cleared.
inline Error give_mode(Step& step, String path, Size mode) {
    const bool opens = has_tree && step.is_folder() && (mode & owner_writes) == 0;
    const Error error = set_mode(path, opens ? mode | opened_bits : mode);
    step.progress.is_opened |= opens && error == 0;
    return error;
}

// Makes a folder writable, if it is the archive that has made it read-only.
inline Error open_folder(Step& folder) {
    const bool is_closed = has_tree && folder.is_read_only && !folder.progress.is_opened &&
                           folder.found.kind == folder_kind &&
                           (folder.found.mode & owner_writes) == 0;
    return is_closed ? if_supported(give_mode(folder, path_of(folder).bytes, folder.found.mode))
                     : 0;
}

// One that exists is an earlier run's, or that of another path to the same folder. It serves only
// if no stranger can have made it.
inline Error open_journal(const Transaction& transaction, Step& folder) {
    Error error = open_folder(folder);
    const String parts[] = {"", new_part, old_part};
    for (const String part : parts) {
        if (error != 0) {
            break;
        }
        const Text path = journal_path(transaction, folder, part);
        error = create_folder(path.bytes, owner_bits);
        if (is_taken(error)) {
            Status existing;
            const Error failed = examine(path.bytes, existing, false);
            const bool is_trusted =
                existing.kind == folder_kind &&
                (existing.owner == user_id() || existing.owner == folder.found.owner);
            error = is_trusted || failed != 0 ? failed : error;
        }
        folder.progress.has_journal |= error == 0;
    }
    return error;
}

// Makes what has happened in a folder and its journal outlast a power cut.
inline Cause sync_journal(Transaction& transaction, Step& folder) {
    Error error = 0;
    const String parts[] = {new_part, old_part, "", nullptr};
    for (const String part : parts) {
        if (transaction.is_durable && folder.progress.has_journal && error == 0) {
            const Text path =
                part != nullptr ? journal_path(transaction, folder, part) : path_of(folder);
            error = if_supported(sync_path(path.bytes, true));
            error = is_missing(error) ? 0 : error;
        }
    }
    return describe(error);
}

}  // namespace sfx
