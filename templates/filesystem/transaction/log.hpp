// A part's log, in the fields of a container:
//
//     its place (string), and a column with the places of other parts
//     to the end, for each change: the action, flags, the number, the path (string), the old
//     entry's kind, size, time and fraction, the new one's time, and both fingerprints (16 bytes)
//
// A place is the folder's path from the target. The first part lists all parts, and each other part
// only the first. A log speaks of its own folder alone, so one that is damaged or forged can move
// nothing anywhere else.
#pragma once

#include "filesystem/plan/hashing.hpp"
#include "filesystem/transaction/journal.hpp"

namespace sfx {

constexpr int room_for_fields = 128;  // of a change, beside its path
constexpr int max_log_size = 1 << 30;

constexpr int python_cache_flag = 1;
constexpr int keeps_old_flag = 2;
constexpr int only_mode_flag = 4;

inline void put_change(Writer& log, const LoggedChange& change) {
    const Status& old = change.old;
    log.put_number(change.action);
    log.put_number((change.is_python_cache ? python_cache_flag : 0) |
                   (change.keeps_old ? keeps_old_flag : 0) |
                   (change.only_sets_mode ? only_mode_flag : 0));
    log.put_number(change.number);
    log.put_string(change.path);
    const Size facts[] = {static_cast<Size>(old.kind), old.size, static_cast<Size>(old.time),
                          old.time_fraction, change.new_time};
    for (const Size fact : facts) {
        log.put_number(fact);
    }
    const Byte* const fingerprints[] = {change.old_fingerprint, change.new_fingerprint};
    for (const Byte* fingerprint : fingerprints) {
        for (int at = 0; at < short_digest_size; ++at) {
            *log.next++ = fingerprint[at];
        }
    }
}

// How many names the path has; 0 if one of them could lead elsewhere.
inline Size count_safe_names(String path) {
    for (Size count = 1;; ++count, ++path) {
        Text name = text_of("");
        while (*path != 0 && *path != '/') {
            name.put(*path++);
        }
        if (!is_safe_name(name.bytes) || !can_hold_name(name.bytes)) {
            return 0;
        }
        if (*path == 0) {
            return count;
        }
    }
}

inline void read_change(Reader& log, LoggedChange& change) {
    const Size action = log.number();
    const Size flags = log.number();
    change.is_python_cache = (flags & python_cache_flag) != 0;
    change.keeps_old = (flags & keeps_old_flag) != 0;
    change.only_sets_mode = (flags & only_mode_flag) != 0;
    change.number = log.number();
    change.path = log.string();
    const Size kind = log.number();
    change.old.size = log.number();
    change.old.time = static_cast<Signed>(log.number());
    change.old.time_fraction = log.number();
    change.new_time = log.number();
    change.old_fingerprint = log.take(short_digest_size).next;
    change.new_fingerprint = log.take(short_digest_size).next;
    const Size depth = count_safe_names(change.path);
    if (log.require(action >= create_action && action <= remove_action && kind <= missing_kind &&
                    depth > 0 && (depth == 1 || action == remove_action) &&
                    text_size(change.path) <= max_path_size)) {
        change.action = static_cast<Action>(action);
        change.old.kind = static_cast<Kind>(kind);
    }
}

// A log that makes no sense leaves the part with no place.
inline Cause parse_log(JournalPart& part) {
    constexpr int smallest_change = 8 + 2 * short_digest_size;
    Reader log{part.log, part.log + part.log_size, false};
    const String place = log.string();
    part.places = log.column();
    part.changes = allocate_array<LoggedChange>(log.left() / smallest_change + 1);
    if (part.changes == nullptr) {
        return out_of_memory;
    }
    while (log.left() > 0 && !log.is_damaged) {
        read_change(log, part.changes[part.change_count++]);
    }
    part.place = log.require(text_size(place) <= max_path_size + 1) ? place : nullptr;
    part.change_count = log.is_damaged ? 0 : part.change_count;
    return nullptr;
}

inline Cause write_log(Journal& journal, JournalPart& part) {
    part.log_size = part.log_end.next - part.log;
    Error error = 0;
    if (journal.is_durable) {
        const Text path = part.path(log_file);
        error = create_file(path.bytes, 0600, part.log, part.log_size);
        error = error != 0 ? error : if_supported(sync_path(path.bytes, false));
    }
    return error != 0 ? describe(error) : parse_log(part);
}

// Leaves the size 0 if there is none.
inline Cause read_log(JournalPart& part) {
    const Text path = part.path(log_file);
    Status status;
    Error error = examine_any(path.bytes, status);
    if (status.kind != file_kind || status.size == 0) {
        return describe(error);
    }
    part.log_size = smaller(status.size, max_log_size);
    part.log = try_allocate(part.log_size);
    if (part.log == nullptr) {
        return out_of_memory;
    }
    error = read_file(path.bytes, 0, part.log, part.log_size);
    return error != 0 ? describe(error) : parse_log(part);
}

}  // namespace sfx
