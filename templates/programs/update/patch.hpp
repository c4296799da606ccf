// What the index of a patch says of the older version, which is called the base.
#pragma once

#include "archive/delta/delta_stage.hpp"

namespace sfx {

enum State { intact_state, missing_state, edited_state };

// What is known of an entry of the base.
struct OlderEntry {
    Size expected_check;  // the first 32 bits of its SHA-256; before version 3, its CRC-32
    State state;          // as the user has it
    bool is_unchanged;    // its successor has its kind, and its bytes or its link's target
    bool is_source;       // of a copy
    const Entry* newer;   // its successor, the entry with its path; null if there is none
    // In a cumulative patch, the file with this path and size that the earlier patch makes, and
    // that which it has in its base.
    const Entry* rebuilt;
    const Entry* earlier;
};

struct Base;

struct Patch {
    bool is_present;
    bool base_is_folder;
    bool has_top_folder;  // the first entry, not the target, stands for that folder
    bool knows_changes;   // version 1 has neither the base's modes nor what is unchanged
    bool has_digests;     // from version 3 on
    Reader digests;       // of each set of new files that is not empty
    Size top_mode;        // of the base, if it is a folder
    Entries base;
    OlderEntry* facts;    // for each of those
    const Entry** older;  // for each entry of the archive, the one whose successor it is
    Size base_size;
    Delta* delta;
    U32* checksums;  // of each range of the new content, or null
    Base* on_disk;   // what the user has, which in a cumulative patch may be an earlier base
    // See cumulative.hpp.
    String version;  // of the base; null or empty if it is not known
    Patch* earlier;
    Content* content;
    String output_path;  // of the file that holds the content of an earlier patch

    OlderEntry& facts_of(const Entry& entry) const { return facts[&entry - base.items]; }

    // The file that holds this byte of the base.
    const Entry& file_at(Size position) const {
        return *last_not_after(base.items, base.count, position,
                               [](const Entry& file) { return file.start; });
    }
};

inline Size read_check(const Patch& patch, Reader& index) {
    if (!patch.has_digests) {
        return index.number();
    }
    const Byte* bytes = index.take(base_check_size).next;
    return index.is_damaged ? 0 : load_four(bytes);
}

inline void read_base_facts(Patch& patch, Reader& index, Size version) {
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
        patch.facts_of(entry).expected_check = entry.size > 0 ? read_check(patch, index) : 0;
    }
    if (patch.knows_changes) {
        patch.top_mode = index.number();
        read_modes(index, patch.base, version);
    }
    if (patch.has_digests) {
        patch.digests = index.column();
    }
}

inline Cause read_patch(Patch& patch, Delta& delta, Archive& archive) {
    Reader& index = archive.index;
    patch.is_present = index.takes_setting(patch_setting);
    if (!patch.is_present) {
        return nullptr;
    }
    const Size shape = index.number();
    patch.base_is_folder = shape > 0;
    patch.has_top_folder = shape > 1;
    patch.knows_changes = archive.version > 1;
    patch.has_digests = archive.may_use_base = archive.version > 2;
    const Cause cause = read_names(index, patch.base);
    if (cause != nullptr) {
        return cause;
    }
    patch.facts = allocate_array<OlderEntry>(patch.base.count);
    if (patch.facts == nullptr) {
        return out_of_memory;
    }
    index.require(shape < 3 && (shape > 0 || patch.base.count == 1));
    read_base_facts(patch, index, archive.version);
    delta.base_size = patch.base_size;
    if (archive.version == 1) {
        delta.window_size = max_window_size / 2;
        read_columns(delta, index);
    }
    return index.verdict();
}

// Notes which files the copies need.
inline Cause finish_patch(Patch& patch, Delta& delta, const Archive& archive) {
    if (!patch.is_present) {
        return nullptr;
    }
    if (delta.window_size == 0 || (patch.has_top_folder && archive.top_folder() == nullptr)) {
        return damaged;
    }
    patch.delta = &delta;
    patch.checksums = patch.checksums != nullptr ? patch.checksums : delta.checksums;
    for (Size number = 0; number < delta.instruction_count; ++number) {
        const CopyInstruction& instruction = delta.instructions[number];
        const Size end = smaller(instruction.source + instruction.copy_size, patch.base_size);
        for (Size source = instruction.source; source < end;) {
            const Entry& file = patch.file_at(source);
            patch.facts_of(file).is_source = true;
            source = file.start + file.size;
        }
    }
    return nullptr;
}

}  // namespace sfx
