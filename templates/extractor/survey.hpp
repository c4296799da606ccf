// Looks at the target before anything is written: what is already there, and what is in the way.
#pragma once

#include "extractor/paths.hpp"
#include "extractor/unpack.hpp"

namespace sfx {

inline void compare_piece(Entry& entry, Size offset, const Byte* bytes, Size size) {
    Byte* existing = allocate(size);
    // A file that cannot be read counts as different.
    Size difference = read_file(path_of(entry).bytes, offset, existing, size) != nullptr ? 1 : 0;
    for (Size i = 0; i < size; ++i) {
        difference |= existing[i] ^ bytes[i];
    }
    release(existing, size);
#if SFX_THREADS
    fetch_add(entry.differences, difference);
#else
    entry.differences += difference;
#endif
}

inline void require_force(const Entry& entry) {
    if (!options.force) {
        check_entry(entry, "exists and differs; --force replaces it");
    }
}

inline State survey_entry(Entry& entry) {
#ifdef _WIN32
    check_entry(entry, leads_elsewhere(entry.name) ? "Windows cannot hold this name" : nullptr);
#endif
    const Text path = path_of(entry);
    Size size = 0;
    // Only real folders are looked into, so nothing is ever reached through a link.
    const Kind found = entry.is_in_existing_folder() ? kind_at(path.bytes, size) : missing_kind;
    entry.found = found;
    if (found == entry.kind &&
        (entry.is_folder() || (entry.is_link() && link_points_to(path.bytes, entry.link_target)))) {
        return already_there;
    }
    if (found == file_kind && entry.kind == file_kind && size == entry.size) {
#if SFX_PATCH
        // An update may change no more than a mode.
        return patch.is_present && options.force ? to_write : to_compare;
#else
        return to_compare;
#endif
    }
    if (found == folder_kind) {
        check_entry(entry, "a folder is in the way; choose another target");
    }
    if (found != missing_kind) {
        require_force(entry);
    }
    return to_write;
}

// Leaves every entry `already_there` or `to_write`, or fails at the first conflict.
inline void survey_target() {
    bool needs_comparing = false;
    for (Entry& entry : archive.entries) {
        entry.state = survey_entry(entry);
        needs_comparing |= entry.state == to_compare;
    }
    if (needs_comparing) {
        unpack(to_compare, compare_piece);
    }
    for (Entry& entry : archive.entries) {
        if (entry.state == to_compare) {
            entry.state = already_there;
            if (entry.differences != 0) {
                require_force(entry);
                entry.state = to_write;
            }
        }
    }
}

}  // namespace sfx
