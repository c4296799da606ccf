// Settles the journal of a run that was cut short, whichever archive that was.
//
// If it has left work undone, the folder is a mixture of two versions, and the journal is undone.
// But if nothing is left of the old version there, and someone has written where the run did or
// meant to, then another version has been installed over it, and nothing is moved back.
#pragma once

#include "filesystem/transaction/clearing.hpp"
#include "filesystem/transaction/log.hpp"
#include "filesystem/transaction/undo.hpp"

namespace sfx {

// Makes the path of another part's folder from that of one that was found. A name is taken off the
// text where it can be, since behind a link ".." leads elsewhere.
inline Text folder_at(const JournalPart& found, String place) {
    Size shared = 0;
    for (Size at = 0; place[at] != 0 && place[at] == found.place[at]; ++at) {
        shared = place[at] == '/' ? at + 1 : shared;
    }
    Text path = text_of(found.folder);
    for (Size end = text_size(found.place); end > shared;) {
        Size size = 1;
        while (end - size > shared && found.place[end - size - 1] != '/') {
            ++size;
        }
        end -= size;
        const Size start = path.size - smaller(size, path.size);
        if (path.size >= size && (start == 0 || is_separator(path.bytes[start - 1])) &&
            after_prefix(found.place + end, path.bytes + start) != nullptr) {
            path.cut_to(start);
        } else {
            path.append("../");
        }
    }
    path.append(place + shared);
    return path;
}

// Adds the part in that folder, if there is one that can be trusted.
inline Cause load_part(Journal& journal, const Text& folder) {
    JournalPart named{};
    named.folder = folder.bytes;
    named.name = journal.name.bytes;
    Status around;
    Status status;
    Error error = examine_any(named.path("").bytes, status);
    if (status.kind != folder_kind) {
        return describe(is_denied(error) ? 0 : error);
    }
    error = examine(named.path("/..").bytes, around, true);
    bool is_sound = error == 0 && may_settle(status, around);
    const String folders[] = {new_folder, old_folder};
    for (const String name : folders) {
        error = error != 0 ? error : examine_any(named.path(name).bytes, status);
        is_sound = is_sound && (status.kind == missing_kind || may_settle(status, around));
    }
    if (error != 0 || !is_sound) {
        return describe(is_denied(error) ? 0 : error);
    }
    JournalPart* part = add_part(journal, folder);
    return part != nullptr ? read_log(*part) : out_of_memory;
}

// Replaces the journal's one part with all that its first part lists.
inline Cause load_all_parts(Journal& journal, const JournalPart& found, const Text& first_folder) {
    journal.first = journal.last = nullptr;
    Cause cause = load_part(journal, first_folder);
    Reader places = journal.first != nullptr ? journal.first->places : Reader{};
    bool has_found = same_text(first_folder.bytes, found.folder);
    for (places.string(); cause == nullptr && places.left() > 0 && !places.is_damaged;) {
        const String place = places.string();
        has_found = has_found || same_text(place, found.place);
        cause = load_part(journal, folder_at(found, place));
    }
    return cause != nullptr || has_found ? cause
                                         : load_part(journal, folder_at(found, found.place));
}

struct Verdict {
    Journal& journal;
    Size waiting_count;
    bool has_old_entry;     // where a new one is to go
    bool has_dropped_file;  // that is still to be removed
    bool is_overwritten;

    // One file that differs may be a user's edit.
    bool is_superseded() const {
        return !has_old_entry && waiting_count > (is_overwritten ? 0 : 1);
    }
};

inline Cause weigh_change(Verdict& verdict, Slots& slots) {
    LoggedChange& change = slots.change;
    change.has_begun = true;
    Cause cause = nullptr;
    const Sighting present = look_at(verdict.journal, change, slots.place, cause);
    const Sighting waiting =
        look_at(verdict.journal, change, change.is_removal() ? slots.backup : slots.staged, cause);
    if (change.is_removal()) {
        verdict.has_dropped_file |=
            !waiting.exists() && present.is_old && present.status.kind != folder_kind;
    } else if (waiting.is_new && !are_two_names(waiting.status, present.status)) {
        ++verdict.waiting_count;
        verdict.has_old_entry |= present.is_old || !present.exists();
        verdict.is_overwritten |= present.is_new;
    } else if (present.exists() && !change.is_python_cache) {
        verdict.is_overwritten |=
            !present.is_new || (present.status.kind == file_kind && change.new_time != 0 &&
                                static_cast<Size>(present.status.time) != change.new_time);
    }
    change.is_applied = change.is_removal() || present.is_new;
    return cause;
}

// Nobody can say what is in it, so nothing of it is deleted.
inline Cause keep_whole(JournalPart& part) {
    Text path = part.path("");
    const Error error = set_aside(part, path, "journal");
    if (error == 0) {
        remark(path.bytes, "is kept from an update that was cut short, and cannot be undone");
    }
    return describe(error);
}

inline Cause keep_if_damaged(Journal& /*journal*/, JournalPart& part) {
    return part.log_size > 0 && part.place == nullptr ? keep_whole(part) : nullptr;
}

inline Cause undo_or_finish(Journal& journal) {
    Verdict verdict{journal, 0, false, false, false};
    Cause cause = each_part(journal, keep_if_damaged);
    cause = cause != nullptr ? cause : each_change(journal, verdict, weigh_change);
    journal.keeps_all = verdict.is_superseded();
    journal.is_done = journal.keeps_all || (verdict.waiting_count == 0 &&
                                            (!verdict.has_dropped_file || verdict.is_overwritten));
    cause = cause != nullptr || journal.is_done ? cause : undo(journal);
    cause = cause != nullptr ? cause : discard_logs(journal);
    return cause != nullptr ? cause : each_part(journal, remove_part);
}

// `journal` has its name, and one part has been found in `folder`. Other parts may lie outside this
// run's locks, so those who settle take turns by a lock on the first.
inline Cause settle(Journal& journal, const Text& folder) {
    journal.is_durable = journal.has_fingerprints = journal.has_hashes = true;
    Cause cause = load_part(journal, folder);
    if (cause != nullptr || journal.first == nullptr || journal.first->place == nullptr) {
        return cause != nullptr ? cause : undo_or_finish(journal);
    }
    const JournalPart& found = *journal.first;
    Reader places = found.places;
    const Text first_folder = folder_at(found, places.string());
    Text first = first_folder;
    first.append(journal.name.bytes);
    Signed lock = 0;
    bool is_locked = false;
    for (Status status; examine(first.bytes, status, false) == 0 && status.kind == folder_kind &&
                        !(is_locked = try_lock_folder(first.bytes, entries_lock, lock));
         pause_briefly()) {
        if (interrupted()) {
            return was_interrupted;
        }
    }
    cause = load_all_parts(journal, found, first_folder);
    cause = cause != nullptr ? cause : undo_or_finish(journal);
    if (is_locked) {
        unlock_folder(lock);
    }
    return cause;
}

}  // namespace sfx
