// What an index says before its entries: that the archive is an installer, or a patch.
#pragma once

#include "container/tree_index.hpp"

namespace sfx {

#if SFX_INSTALLER
struct Installer {
    String label;    // null if the archive is no installer; otherwise perhaps empty
    String licence;  // the same
    Size word_count;
    Reader words;  // the program, then its arguments
};

inline Installer installer;

inline void read_installer(Reader& index) {
    installer = {index.string(), index.string(), index.number(), index};
    for (Size i = 0; i < installer.word_count; ++i) {
        index.string();
    }
}
#endif

#if SFX_PATCH
// The content is a series of steps: new bytes from the blocks, then bytes of the base, which is all
// the files of the older version joined.
struct PatchSteps {
    Reader new_sizes;
    Reader copy_sizes;
    Reader jumps;
    Size new_size;
    Size copy_size;
    Size source;  // of the copy, in the base

    void advance() {
        new_size = new_sizes.number();
        copy_size = copy_sizes.number();
        source += unfold_sign(jumps.number());
    }
};

struct Patch {
    bool is_present;
    bool base_is_folder;
    bool has_top_folder;  // the first entry, not the target, stands for that folder
    Entries base;
    Size base_size;
    PatchSteps steps;
    Reader checksums;
};

inline Patch patch;

inline Reader read_column(Reader& index) {
    const Size size = index.number();
    require(size <= index.limit - index.position);
    index.position += size;
    return {index.position - size, index.position, index.memory};
}

inline void read_patch(Reader& index) {
    const Size shape = index.number();
    patch.is_present = true;
    patch.base_is_folder = shape > 0;
    patch.has_top_folder = shape > 1;
    patch.base = make_entries(index);
    require(shape < 3 && (shape > 0 || patch.base.count == 1));
    read_names(index, patch.base);
    for (Entry& entry : patch.base) {
        const Size number = index.number();
        entry.is_obsolete = number % 2 > 0;
        entry.size = number / 2;
        entry.start = patch.base_size;
        require(entry.size <= (entry.kind == file_kind ? max_total_size - patch.base_size : 0));
        patch.base_size += entry.size;
    }
    for (Entry& entry : patch.base) {
        entry.expected_checksum = entry.size > 0 ? index.number() : 0;
    }
    patch.steps.new_sizes = read_column(index);
    patch.steps.copy_sizes = read_column(index);
    patch.steps.jumps = read_column(index);
    patch.checksums = read_column(index);
}

// Also checks that the steps stay within the base, and make up the content exactly.
inline Size count_new_bytes(Size content_size) {
    require(content_size / patch_stretch <= patch.checksums.limit - patch.checksums.position);
    Size count = 0;
    for (PatchSteps steps = patch.steps; content_size > 0; steps.source += steps.copy_size) {
        steps.advance();
        require(
            steps.new_size <= content_size && steps.copy_size <= content_size - steps.new_size &&
            steps.source <= patch.base_size && steps.copy_size <= patch.base_size - steps.source);
        content_size -= steps.new_size + steps.copy_size;
        count += steps.new_size;
    }
    return count;
}
#endif

// False at a setting that this program does not know.
inline bool read_settings(Reader& index) {
    Size setting = index.number();
#if SFX_INSTALLER
    if (setting == installer_setting) {
        read_installer(index);
        setting = index.number();
    }
#endif
#if SFX_PATCH
    if (setting == patch_setting) {
        read_patch(index);
        setting = index.number();
    }
#endif
    return setting == end_of_settings;
}

}  // namespace sfx
