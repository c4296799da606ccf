// Tells what a run has written from what anyone else has written or edited. A fingerprint is a
// SHA-256 of an entry's kind, and of a file's bytes, a link's target or all that a folder holds. It
// leaves out inode numbers, times and modes, so that it outlasts a copy of the folder.
#pragma once

#include "filesystem/plan/hashing.hpp"
#include "filesystem/transaction/journal.hpp"

namespace sfx {

// `digest` is that of the bytes or the target, or the sum of a folder's entries; it becomes the
// fingerprint. The time stands in for bytes that were not hashed. The mode counts where nothing
// else tells the new file from the old.
inline void make_fingerprint(Byte* digest, const Status& status, bool is_hashed, bool counts_mode) {
    Sha256 sha;
    sha.absorb(digest, digest_size);
    sha.absorb_number(status.kind);
    sha.absorb_number(counts_mode ? status.mode : 0);
    if (status.kind == file_kind && !is_hashed) {
        sha.absorb_number(status.size);
        sha.absorb_number(status.time);
        sha.absorb_number(status.time_fraction);
    }
    sha.conclude(digest);
}

inline void hash_text(Byte* digest, String text) {
    Sha256 sha;
    sha.absorb(reinterpret_cast<const Byte*>(text), text_size(text));
    sha.conclude(digest);
}

// A folder is listed in any order, so the sum must not depend on that.
inline void add_to_sum(Byte* sum, String name, const Byte* fingerprint) {
    Sha256 sha;
    sha.absorb(fingerprint, digest_size);
    sha.absorb(reinterpret_cast<const Byte*>(name), text_size(name));
    Byte digest[digest_size];
    sha.conclude(digest);
    for (int at = 0; at < digest_size; ++at) {
        sum[at] ^= digest[at];
    }
}

struct Fingerprinting {
    Text& path;
    Byte* buffer;
    bool hashes_files;
    bool counts_mode;
    FileHash result;
};

inline void take_fingerprint(Fingerprinting& task);

inline void add_child_fingerprint(void* context, String name) {
    Fingerprinting& folder = *static_cast<Fingerprinting*>(context);
    with_child_path(folder.path, name, [&] {
        Fingerprinting child{folder.path, folder.buffer, folder.hashes_files, false, {}};
        take_fingerprint(child);
        add_to_sum(folder.result.digest, name, child.result.digest);
        folder.result.cause =
            folder.result.cause != nullptr ? folder.result.cause : child.result.cause;
    });
}

// What this user may not read gets a fingerprint that matches nothing.
inline void take_fingerprint(Fingerprinting& task) {
    FileHash& result = task.result;
    Status status;
    Error error = examine_any(task.path.bytes, status);
    if (status.kind == folder_kind) {
        error = list_folder(task.path.bytes, add_child_fingerprint, &task);
    } else if (status.kind == link_kind) {
        for (int at = 0; at <= max_path_size; ++at) {
            task.buffer[at] = 0;
        }
        error = read_link(task.path.bytes, reinterpret_cast<char*>(task.buffer));
        hash_text(result.digest, reinterpret_cast<String>(task.buffer));
    } else if (status.kind == file_kind && task.hashes_files) {
        error = read_file(task.path.bytes, 0, result.digest, 0);
        if (error == 0) {
            hash_file(task.path.bytes, status.size, task.buffer, result);
        }
    }
    result.cause = result.cause != nullptr || is_denied(error) ? result.cause : describe(error);
    make_fingerprint(result.digest, status, task.hashes_files, task.counts_mode);
}

// What lies in one of a change's slots.
struct Sighting {
    Status status;
    bool is_new;  // it is what the change writes
    bool is_old;  // it has the size and the time, or the bytes, of what was there before

    bool exists() const { return status.kind != missing_kind; }
};

inline bool looks_the_same(const Status& before, const Status& now) {
    return before.kind == now.kind &&
           (now.kind == folder_kind || (before.size == now.size && before.time == now.time &&
                                        before.time_fraction == now.time_fraction));
}

// Does nothing once there is a `cause`.
inline Sighting look_at(const Journal& journal, const LoggedChange& change, Text& slot,
                        Cause& cause) {
    Sighting found{};
    found.status.kind = missing_kind;
    if (cause == nullptr && slot.size > 0) {
        cause = describe(examine_any(slot.bytes, found.status));
    }
    found.is_old = found.exists() && looks_the_same(change.old, found.status);
    // Once a change has been applied, only what it has replaced is left in the journal.
    found.is_new = found.exists() && !change.is_removal() && !(found.is_old && change.is_applied);
    if (found.exists() && journal.has_fingerprints && (found.is_new || !found.is_old)) {
        Byte buffer[hash_buffer_size];
        Fingerprinting task{slot, buffer, journal.has_hashes, change.only_sets_mode, {}};
        take_fingerprint(task);
        cause = task.result.cause;
        found.is_new &= are_equal(task.result.digest, change.new_fingerprint, short_digest_size);
        found.is_old |= are_equal(task.result.digest, change.old_fingerprint, short_digest_size);
    }
    return found;
}

}  // namespace sfx
