// Rebuilds the content of a patch from its new bytes and from the older version, the base.
#pragma once

#include "extractor/paths.hpp"
#include "extractor/unpack.hpp"

namespace sfx {

inline Text base_path(const Entry& entry) {
    Text path;
    path.append(options.base);
    if (patch.base_is_folder) {
        path.put('/');
        append_path(path, entry, false);
    }
    return path;
}

inline void read_base_file(const Entry& entry, Size offset, Byte* bytes, Size size) {
    const Text path = base_path(entry);
    check(path.bytes, read_file(path.bytes, offset, bytes, size));
}

// Folders are checked before what they hold, so nothing is reached through a link.
inline void check_base_entry(const Entry& entry, Byte* buffer) {
    const Text path = base_path(entry);
    Size size = 0;
    const Kind found = kind_at(path.bytes, size);
    check(path.bytes, found == missing_kind ? "is missing; this patch needs it" : nullptr);
    bool is_right = found == entry.kind && (found != file_kind || size == entry.size);
#ifdef _WIN32
    is_right = is_right && !leads_elsewhere(entry.name);
#endif
    U32 crc = 0;
    for (Size done = 0; is_right && done < entry.size; done += patch_stretch) {
        stop_if_interrupted();
        size = smaller(entry.size - done, patch_stretch);
        read_base_file(entry, done, buffer, size);
        crc = checksum(crc, buffer, size);
    }
    check(path.bytes, is_right && crc == entry.expected_checksum
                          ? nullptr
                          : "is not the version that this patch was made for");
}

inline void check_base() {
    if (!patch.is_present && options.base != nullptr) {
        complain("--base", "the archive is not a patch");
        stop(2);
    }
    if (!patch.is_present || options.action == list_action || options.action == info_action) {
        return;
    }
    if (options.base == nullptr) {
        if (options.action != check_action) {
            complain(archive_name, "is a patch; name the older version with --base");
            stop(2);
        }
        return;
    }
    check(options.base, format("%", options.base).size < max_path_size ? nullptr : "is too long");
    Text inside;
    inside.append(options.base);
    inside.append("/.");
    check(options.base, !patch.base_is_folder || is_same_folder(inside.bytes, options.base)
                            ? nullptr
                            : "is not a folder; this patch needs the older one");
    Byte* buffer = allocate(patch_stretch);
    for (const Entry& entry : patch.base) {
        check_base_entry(entry, buffer);
    }
    release(buffer, patch_stretch);
}

inline bool lies_in_base(String folder) {
    // Every start of the path is tried, since the folder may not exist yet; the last that does is
    // then followed upwards.
    Text path;
    Text existing = format(*folder == '/' ? "/" : ".", "");
    do {
        path.put(*folder++);
        if ((*folder == '/' || *folder == 0) && is_same_folder(path.bytes, path.bytes)) {
            existing = path;
        }
    } while (*folder != 0);
    for (Size steps = 0; steps < 256; ++steps) {
        if (is_same_folder(existing.bytes, options.base)) {
            return true;
        }
        existing.append("/..");
    }
    return false;
}

// A base that is one file needs no guard, since replacing any file takes --force.
inline void guard_base() {
    if (!patch.base_is_folder || archive.entries.count == 0) {
        return;
    }
    bool is_in_place = is_same_folder(target_folder(), options.base);
    if (is_in_place && patch.has_top_folder) {
        archive.entries.items->name = ".";  // the new folder replaces the old, whatever its name
    }
    check(options.base, !is_in_place && lies_in_base(target_folder())
                            ? "would be changed; name a target outside it with -C"
                            : nullptr);
    for (const Entry& entry : archive.entries) {
        is_in_place = is_in_place ||
                      (entry.is_folder() && is_same_folder(path_of(entry).bytes, options.base));
    }
    check(options.base,
          is_in_place && !options.force
              ? "would be changed; name another target with -C, or update it with --force"
              : nullptr);
}

// After an update in place, and only then, takes out what the new version no longer has. Files that
// the patch does not know stay, and so do their folders.
inline void remove_obsolete() {
    if (!patch.base_is_folder || !options.force || archive.entries.count == 0) {
        return;
    }
    const Text top = path_of(*archive.entries.items);
    if (is_same_folder(patch.has_top_folder ? top.bytes : target_folder(), options.base)) {
        // What has just been written may have put a link where a folder was.
        for (Entry& entry : patch.base) {
            Size size = 0;
            const bool is_reached = entry.is_at_top() || entry.parent->found == folder_kind;
            entry.found = is_reached ? kind_at(base_path(entry).bytes, size) : missing_kind;
        }
        for (Entry* entry = patch.base.end(); entry != patch.base.begin();) {
            if ((--entry)->is_obsolete && entry->found == entry->kind) {
                remove_path(base_path(*entry).bytes);
            }
        }
    }
}

// Hands out the bytes of the blocks in order.
struct NewBytes {
    BlockCursor blocks = archive.blocks;
    Byte* raw = nullptr;
    Size left = 0;

    void drop() const {
        if (raw != nullptr) {
            release(raw, blocks.raw_size);
        }
    }

    // Returns how many it has taken, which is one at least.
    Size take(Byte* bytes, Size size) {
        if (left == 0) {
            drop();
            require(blocks.advance());
            left = blocks.raw_size;
            raw = allocate(left);
            blocks.decode(raw);
        }
        size = smaller(size, left);
        for (Size i = 0; i < size; ++i) {
            bytes[i] = raw[blocks.raw_size - left--];
        }
        return size;
    }
};

// Reads up to the end of one file, and returns the count.
inline Size take_from_base(Size source, Byte* bytes, Size size) {
    Entry* file = patch.base.items;
    for (Size count = patch.base.count; count > 1; count -= count / 2) {
        file += file[count / 2].start <= source ? count / 2 : 0;
    }
    size = smaller(size, file->start + file->size - source);
    read_base_file(*file, source - file->start, bytes, size);
    return size;
}

inline void unpack_patch() {
    if (options.base == nullptr) {
        // Only the new bytes can be checked.
        for (BlockCursor blocks = archive.blocks; blocks.advance(); stop_if_interrupted()) {
            Byte* raw = allocate(blocks.raw_size);
            blocks.decode(raw);
            release(raw, blocks.raw_size);
        }
        return;
    }
    FileFinder files;
    NewBytes fresh;
    PatchSteps steps = patch.steps;
    Reader checksums = patch.checksums;
    Byte* stretch = allocate(patch_stretch);
    for (Size start = 0; start < archive.content_size; start += patch_stretch) {
        const Size size = smaller(archive.content_size - start, patch_stretch);
        for (Size done = 0, count = 0; done < size; done += count) {
            count = 0;
            if (steps.new_size > 0) {
                count = fresh.take(stretch + done, smaller(steps.new_size, size - done));
                steps.new_size -= count;
            } else if (steps.copy_size > 0) {
                count = take_from_base(steps.source, stretch + done,
                                       smaller(steps.copy_size, size - done));
                steps.copy_size -= count;
                steps.source += count;
            } else {
                steps.advance();
            }
        }
        check(options.base, checksum(0, stretch, size) == checksums.number()
                                ? nullptr
                                : "changed while it was being read");
        stop_if_interrupted();
        files.deliver(start, stretch, size);
    }
    fresh.drop();
    release(stretch, patch_stretch);
}

}  // namespace sfx
