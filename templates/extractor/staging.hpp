// Writes entries so that a name never holds a partial result. What goes into an existing folder is
// built there under a temporary name, a new folder with all that is in it, and is renamed only when
// the whole archive has been verified. Until then, giving up only has to delete.
#pragma once

#include "extractor/paths.hpp"
#include "extractor/unpack.hpp"

namespace sfx {

inline bool is_taken(String path) {
    Size size = 0;
    return kind_at(path, size) != missing_kind;
}

// What to do if the target will not serve. An installer that has chosen it for the user says.
inline String target_remedy = nullptr;

inline void require_space(String target) {
    constexpr int cluster_size = 4096;
    Size needed = 0;
    for (const Entry& entry : archive.entries) {
        if (entry.state == to_write) {
            needed += (entry.size + cluster_size - 1) / cluster_size * cluster_size;
        }
    }
    const Size available = free_space(target);
    if (available < needed) {
        fail(target, format("no space: # bytes needed, # free%",
                            target_remedy != nullptr ? target_remedy : "", needed, available)
                         .bytes);
    }
}

inline Cause create_entry(const Entry& entry) {
    const Text path = path_of(entry, true);
    if (entry.is_folder()) {
        return create_folder(path.bytes);
    }
    if (entry.is_link()) {
        return create_link(path.bytes, entry.link_target);
    }
    return create_file(path.bytes);
}

// Creates everything that is to be written, with the files still empty.
inline void stage_entries() {
    // Counting from the index's checksum keeps clear of the names in the index.
    Size temporary = archive.blocks.expected_checksum;
    for (Entry& entry : archive.entries) {
        if (entry.state != to_write) {
            continue;
        }
        stop_if_interrupted();
        if (entry.is_in_existing_folder()) {
            do {
                entry.temporary = ++temporary;
            } while (is_taken(path_of(entry, true).bytes));
        }
        check_entry(entry, create_entry(entry));
        entry.state = staged;
    }
}

inline void write_piece(Entry& entry, Size offset, const Byte* bytes, Size size) {
    check_entry(entry, write_file(path_of(entry, true).bytes, offset, bytes, size));
}

inline void set_attributes(const Entry& entry) {
    const Text path = path_of(entry, true);
    if (entry.mode < timeless_bit) {
        set_time(path.bytes, static_cast<Signed>(entry.time));
    }
    if (!entry.is_link()) {
        set_mode(path.bytes, entry.mode & permission_bits);
    }
}

inline void put_in_place(Entry& entry) {
    const Text path = path_of(entry);
    if (entry.found == missing_kind) {
        // Such as an entry of this archive, on a file system that ignores case.
        if (is_taken(path.bytes)) {
            check_entry(entry, "something else took this name");
        }
    } else if (entry.is_folder()) {
        remove_path(path.bytes);  // a rename cannot put a folder over a file
    }
    check_entry(entry, rename_path(path_of(entry, true).bytes, path.bytes));
}

// Children come before their parents, which may be about to turn read-only.
template <typename Visit>
void for_staged_in_reverse(Visit visit) {
    for (Entry* entry = archive.entries.end(); entry != archive.entries.begin();) {
        if ((--entry)->state == staged) {
            visit(*entry);
        }
    }
}

inline void commit_staged() {
    for_staged_in_reverse(set_attributes);
    stop_if_interrupted();
    // An entry follows its parent, so it is done with before a later rename can fail.
    for (Entry& entry : archive.entries) {
        if (entry.state == staged) {
            if (entry.temporary != 0) {
                put_in_place(entry);
            }
            entry.state = to_write;
        }
    }
}

inline void discard_staged() {
    if (archive.entries.items == nullptr) {
        return;
    }
    for (const Entry& entry : archive.entries) {
        if (entry.state == staged && entry.is_folder()) {
            set_mode(path_of(entry, true).bytes, 0700);
        }
    }
    for_staged_in_reverse([](const Entry& entry) { remove_path(path_of(entry, true).bytes); });
}

// Writes the entries that the survey left `to_write`.
inline void write_entries() {
    const String target = target_folder();
    check(target, make_folders(target));
    require_space(target);
    stage_entries();
    unpack(staged, write_piece);
    commit_staged();
}

}  // namespace sfx
