// The journal has a part in each existing folder whose entries change, since a rename stays on one
// device. A part is a private folder:
//
//     .sfx-journal-ID/new/NAME    an entry that waits to be put in place, with all that it holds;
//                                 or, once the two have been exchanged, what it has replaced
//     .sfx-journal-ID/old/NUMBER  what that change has removed, or moved aside
//     .sfx-journal-ID/log         the changes in this folder; see log.hpp
//     .sfx-journal-ID/unsynced    entries are being put in place with no log and no sync
//
// ID is the checksum of the index. The logs are synced before the first change, and say all that a
// later run of any archive needs: how far each change has come shows in what lies where. Without a
// log, nothing in a part is of value. As entries wait under their own names, the file system itself
// says whether two of them are one.
#pragma once

#include "filesystem/plan/plan.hpp"
#include "filesystem/transaction/removing.hpp"

namespace sfx {

constexpr String journal_prefix = ".sfx-journal-";
constexpr String new_folder = "/new";
constexpr String old_folder = "/old";
constexpr String log_file = "/log";
constexpr String unsynced_marker = "/unsynced";

// To create, replace or remove one entry.
struct LoggedChange {
    Action action;
    Size number;    // of its step
    String path;    // in the part's folder; it is longer than a name only within a dropped folder
    Status old;     // the kind, size and time of what had that name
    Size new_time;  // 0 if it has none of its own
    // See fingerprint.hpp. The old one is all zeros if it is not known.
    const Byte* old_fingerprint;
    const Byte* new_fingerprint;
    bool is_python_cache;
    bool keeps_old;
    bool only_sets_mode;
    bool has_begun;   // or else the new entry has never left the journal
    bool is_applied;  // so what it has replaced may go

    bool is_removal() const { return action == remove_action; }
};

struct JournalPart {
    JournalPart* next;
    String folder;  // that it lies in: empty, or with a slash at the end
    String name;
    const Step* step;  // of that folder; null in an earlier run's journal
    Writer log_end;
    Byte* log;
    Size log_size;
    String place;   // the folder's path from the target of the run that wrote the log
    Reader places;  // those of other parts
    LoggedChange* changes;
    Size change_count;
    Size kept_number;  // of the folder for what cannot be deleted; 0 until there is one

    Text path(String within) const {
        Text text = text_of(folder);
        text.append(name);
        text.append(within);
        return text;
    }
};

struct Journal {
    Text name;
    JournalPart* first;
    JournalPart* last;
    bool is_durable;  // it syncs, and has logs
    bool has_fingerprints;
    bool has_hashes;          // the fingerprints cover the bytes of files
    bool is_done;             // there is no going back
    bool keeps_all;           // someone else has finished with the folder in another way
    bool keeps_marker;        // the one that says "unsynced"
    bool is_held_by_program;  // an old file cannot go yet
    Text blamed;              // the path that a failure is about
};

// Null if there is no memory.
inline JournalPart* add_part(Journal& journal, const Text& folder) {
    Byte* memory = try_allocate(sizeof(JournalPart) + folder.size + 1);
    auto* part = reinterpret_cast<JournalPart*>(memory);
    if (part != nullptr) {
        Writer text{memory + sizeof(JournalPart)};
        part->folder = reinterpret_cast<String>(text.next);
        text.put_string(folder.size > 0 ? folder.bytes : "");
        part->name = journal.name.bytes;
        (journal.last != nullptr ? journal.last->next : journal.first) = part;
        journal.last = part;
    }
    return part;
}

// Whether no stranger can have made it.
inline bool is_trusted(const Status& part, const Status& folder) {
    return part.kind == folder_kind && (part.owner == user_id() || part.owner == folder.owner);
}

// Whoever can make a part can also move all else in the folder, unless that is sticky. So there
// alone a stranger's part must not be settled.
inline bool may_settle(const Status& part, const Status& folder) {
    return is_trusted(part, folder) ||
           (part.kind == folder_kind && (folder.mode & sticky_bit) == 0);
}

// The three names that the entries of a change move between.
struct Slots {
    JournalPart& part;
    LoggedChange& change;
    Text place;
    Text staged;  // empty for a removal
    Text backup;
};

inline Slots slots_of(JournalPart& part, LoggedChange& change) {
    Slots slots{part, change, text_of(part.folder), part.path(new_folder), part.path(old_folder)};
    slots.place.append(change.path);
    slots.staged.put('/');
    slots.staged.append(change.path);
    slots.staged.cut_to(change.is_removal() ? 0 : slots.staged.size);
    slots.backup.put('/');
    slots.backup.append_number(change.number);
    return slots;
}

// Visits the changes until one fails. In a part, a folder comes before what it holds, unless the
// order is reversed.
template <typename Subject>
Cause each_change(Journal& journal, Subject& subject,
                  Cause (*visit)(Subject& subject, Slots& slots), bool is_reversed = false) {
    for (JournalPart* part = journal.first; part != nullptr; part = part->next) {
        for (Size done = 0; done < part->change_count; ++done) {
            Slots slots =
                slots_of(*part, part->changes[is_reversed ? part->change_count - 1 - done : done]);
            const Cause cause = visit(subject, slots);
            if (cause != nullptr) {
                journal.blamed = slots.place;
                return cause;
            }
        }
    }
    return nullptr;
}

inline Cause each_part(Journal& journal, Cause (*visit)(Journal& journal, JournalPart& part)) {
    for (JournalPart* part = journal.first; part != nullptr; part = part->next) {
        const Cause cause = visit(journal, *part);
        if (cause != nullptr) {
            journal.blamed = part->path("");
            return cause;
        }
    }
    return nullptr;
}

// Makes what has happened in a part and its folder outlast a power cut.
inline Cause sync_part(Journal& journal, JournalPart& part) {
    Error error = 0;
    const String folders[] = {new_folder, old_folder, "", "/.."};
    for (const String folder : folders) {
        if (journal.is_durable && error == 0) {
            error = if_supported(sync_path(part.path(folder).bytes, true));
            error = is_missing(error) ? 0 : error;
        }
    }
    return describe(error);
}

}  // namespace sfx
