// What the index of a patch says: the entries of the older version, which is called the base, and
// how the content is made from its bytes.
#pragma once

#include "archive/content.hpp"

namespace sfx {

// The content is a series of these: new bytes from the blocks, then bytes of the base, which is all
// its files joined.
struct Copies {
    Reader new_sizes;
    Reader copy_sizes;
    Reader jumps;
    Size new_size;
    Size copy_size;
    Size source;  // of the copy, in the base

    // False if a column is damaged.
    bool advance() {
        new_size = new_sizes.number();
        copy_size = copy_sizes.number();
        source += unfold_sign(jumps.number());
        return !new_sizes.is_damaged && !copy_sizes.is_damaged && !jumps.is_damaged;
    }
};

// What is known of an entry of the base.
struct OlderEntry {
    Size expected_checksum;
    bool is_unchanged;   // its successor has its kind, and its bytes or its link's target
    bool is_source;      // of a copy
    const Entry* newer;  // its successor, the entry with its path; null if there is none
};

struct Patch {
    bool is_present;
    bool base_is_folder;
    bool has_top_folder;  // the first entry, not the target, stands for that folder
    bool knows_changes;   // version 1 has neither the base's modes nor what is unchanged
    Size top_mode;        // of the base, if it is a folder
    Entries base;
    OlderEntry* facts;    // for each of those
    const Entry** older;  // for each entry of the archive, the one whose successor it is
    Size base_size;
    Copies copies;
    Reader checksums;

    OlderEntry& facts_of(const Entry& entry) const { return facts[&entry - base.items]; }

    // The file that holds this byte of the base.
    const Entry& file_at(Size position) const {
        const Entry* file = base.items;
        for (Size count = base.count; count > 1; count -= count / 2) {
            file += file[count / 2].start <= position ? count / 2 : 0;
        }
        return *file;
    }
};

inline Reader read_column(Reader& index) {
    const Size size = index.number();
    const Byte* start = index.next;
    index.next += index.require(size <= index.left()) ? size : 0;
    return {start, index.next, false};
}

inline void read_base_facts(Patch& patch, Reader& index) {
    for (Entry& entry : patch.base) {
        const Size number = index.number();
        patch.facts_of(entry).is_unchanged = patch.knows_changes && number % 2 > 0;
        entry.size = number / 2;
        entry.start = patch.base_size;
        index.require(entry.size <=
                      (entry.kind == file_kind ? max_total_size - patch.base_size : 0));
        patch.base_size += entry.size;
    }
    for (const Entry& entry : patch.base) {
        patch.facts_of(entry).expected_checksum = entry.size > 0 ? index.number() : 0;
    }
    if (patch.knows_changes) {
        patch.top_mode = index.number();
        read_modes(index, patch.base);
    }
}

inline Cause read_patch(Patch& patch, Archive& archive) {
    Reader& index = archive.index;
    patch.is_present = index.takes_setting(patch_setting);
    if (!patch.is_present) {
        return nullptr;
    }
    const Size shape = index.number();
    patch.base_is_folder = shape > 0;
    patch.has_top_folder = shape > 1;
    patch.knows_changes = archive.version > 1;
    const Cause cause = read_names(index, patch.base);
    if (cause != nullptr) {
        return cause;
    }
    patch.facts = allocate_array<OlderEntry>(patch.base.count);
    if (patch.facts == nullptr) {
        return out_of_memory;
    }
    index.require(shape < 3 && (shape > 0 || patch.base.count == 1));
    read_base_facts(patch, index);
    patch.copies.new_sizes = read_column(index);
    patch.copies.copy_sizes = read_column(index);
    patch.copies.jumps = read_column(index);
    patch.checksums = read_column(index);
    return index.verdict();
}

inline void mark_sources(const Patch& patch, Size source, Size size) {
    for (const Size end = source + size; source < end;) {
        const Entry& file = patch.file_at(source);
        patch.facts_of(file).is_source = true;
        source = file.start + file.size;
    }
}

// Of a patch it also checks that the copies stay within the base, and make up the content exactly.
inline Cause check_stored_size(Patch& patch, const Archive& archive) {
    Size left = archive.content_size;
    Size new_bytes = patch.is_present ? 0 : left;
    if (patch.is_present) {
        if (left / patch_stretch > patch.checksums.left() ||
            (patch.has_top_folder && (archive.top == nullptr || !archive.top->is_folder()))) {
            return damaged;
        }
        for (Copies copies = patch.copies; left > 0; copies.source += copies.copy_size) {
            if (!copies.advance() || copies.new_size > left ||
                copies.copy_size > left - copies.new_size || copies.source > patch.base_size ||
                copies.copy_size > patch.base_size - copies.source) {
                return damaged;
            }
            mark_sources(patch, copies.source, copies.copy_size);
            left -= copies.new_size + copies.copy_size;
            new_bytes += copies.new_size;
        }
    }
    return archive.stored_size == new_bytes ? nullptr : damaged;
}

}  // namespace sfx
