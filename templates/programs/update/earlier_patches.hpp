// A cumulative patch applies to several versions. It is a chain: the patch itself is made from the
// newest of them, and each *earlier patch* leads to that base from the version before. An earlier
// patch makes only the bytes that the later ones read, so what a release has added is stored once,
// and what a later one has dropped is not stored at all.
#pragma once

#include "programs/commands/run.hpp"
#include "programs/installer/temporary_folder.hpp"
#include "programs/update/base.hpp"

namespace sfx {

// As read, and until the index is known to be sound. The newest comes first.
struct EarlierPatches {
    Size count;
    Reader fields;
    BlockHeader* blocks_end;
};

// Takes the blocks of the earlier patches off the archive's end.
inline void read_older_versions(EarlierPatches& list, Patch& patch, Archive& archive) {
    Reader& index = archive.index;
    if (!patch.has_digests || !index.takes_setting(older_versions_setting)) {
        return;
    }
    patch.version = index.string();
    list.count = index.number();
    list.fields = index;
    list.blocks_end = archive.blocks + archive.block_count;
    for (Size number = 0; number < list.count && index.require(list.count < max_base_count);
         ++number) {
        index.string();
        const Size block_count = index.number();
        index.column();
        if (index.require(block_count <= archive.block_count)) {
            archive.stored_size = archive.raw_size_of(archive.block_count - block_count);
            archive.block_count -= block_count;
        }
    }
}

// Gives the next earlier patch a container of its own, which is open as far as its index.
inline String take_earlier_patch(EarlierPatches& list, const Archive& whole, Archive& archive) {
    const String version = list.fields.string();
    archive.source = whole.source;
    archive.version = whole.version;
    archive.block_count = list.fields.number();
    archive.index = list.fields.column();
    archive.blocks = list.blocks_end -= archive.block_count;
    archive.index_size = archive.block_count > 0 ? archive.blocks->offset : 0;
    for (Size number = 0; number < archive.block_count; ++number) {
        archive.stored_size += archive.blocks[number].raw_size;
    }
    return version;
}

// What a patch reads and the earlier one does not make, the user must have.
inline void join_patches(Patch& later, Patch& earlier) {
    later.earlier = &earlier;
    earlier.has_top_folder = later.has_top_folder;
    each_common_path(later.base, earlier.content->archive->entries, nullptr,
                     [&](const Entry& file, const Entry& made) {
                         if (file.size == made.size && !made.is_in_base) {
                             later.facts_of(file).rebuilt = &made;
                         }
                     });
    each_common_path(later.base, earlier.base, nullptr, [&](const Entry& file, const Entry& had) {
        OlderEntry& facts = later.facts_of(file);
        if (file.size == had.size) {
            facts.earlier = &had;
            earlier.facts_of(had).is_source |= facts.is_source && facts.rebuilt == nullptr;
        }
    });
}

// `Parts` is all that reads one archive. Each earlier patch gets its own.
template <typename Parts>
Cause open_earlier_patches(Parts& newest, Cause (*read_parts)(Parts& parts)) {
    Patch* later = &newest.patch;
    for (Size number = 0; number < newest.earlier_patches.count; ++number) {
        auto* parts = allocate_array<Parts>(1);
        if (parts == nullptr) {
            return out_of_memory;
        }
        parts->run.options = newest.run.options;
        const String version =
            take_earlier_patch(newest.earlier_patches, newest.run.archive, parts->run.archive);
        const Cause cause = read_parts(*parts);
        Patch& patch = parts->patch;
        if (cause != nullptr || !patch.is_present ||
            patch.base_is_folder != later->base_is_folder) {
            return cause != nullptr ? cause : damaged;
        }
        patch.version = version;
        join_patches(*later, patch);
        later = &patch;
    }
    return nullptr;
}

inline bool names_version(const Patch& patch) {
    return patch.version != nullptr && *patch.version != 0;
}

// Oldest first.
inline void append_versions(Text& text, const Patch& patch) {
    if (patch.earlier != nullptr) {
        append_versions(text, *patch.earlier);
        text.append(", ");
    }
    text.append_escaped(names_version(patch) ? patch.version : "(unnamed)");
}

// From here on the archive is a patch from `chosen`: a file is unchanged only if it has been so
// ever since.
inline Cause select_base(Patch& newest, Patch& chosen, Base& on_disk, Archive& archive) {
    for (Patch* patch = &newest; patch != nullptr; patch = patch->earlier) {
        patch->on_disk = &on_disk;
    }
    const Cause cause = pair_entries(chosen, archive);
    if (cause != nullptr) {
        return cause;
    }
    for (Entry& file : archive.entries) {
        const Entry* older = chosen.older[&file - archive.entries.items];
        const bool follows_content = file.size > 0 && file.start >= archive.content_size;
        file.is_in_base =
            follows_content &&
            (&chosen == &newest || (older != nullptr && chosen.facts_of(*older).is_unchanged));
    }
    return check_unchanged(chosen, archive.entries);
}

// Where the earlier patches write.
struct Scratch {
    Text folder;  // empty until it is made

    void remove_folder_if_made() {
        if (folder.size > 0) {
            remove_tree(folder);
            folder.cut_to(0);
        }
    }
};

inline bool is_original(void* /*patch*/, const Entry& file) {
    return file.original == nullptr;
}

inline Cause write_rebuilt(void* patch, const Entry& file, Size offset, const Byte* bytes,
                           Size size) {
    return describe(
        write_file(static_cast<Patch*>(patch)->output_path, file.start + offset, bytes, size));
}

// The fault has a culprit if it lies with the scratch folder.
inline Fault apply_earlier_patch(Patch& patch, const Scratch& scratch, Size number) {
    Content& content = *patch.content;
    auto* path = allocate_array<Text>(1);
    if (path == nullptr) {
        return {out_of_memory, nullptr};
    }
    path->append(scratch.folder.bytes);
    path->append(format("/#", "", number).bytes);
    patch.output_path = path->bytes;
    const Cause cause = free_space(scratch.folder.bytes) < content.archive->content_size
                            ? "no space"
                            : describe(create_file(path->bytes, 0600, nullptr, 0));
    const Fault fault = cause != nullptr ? Fault{cause, &patch}
                                         : deliver(content, {&patch, is_original, write_rebuilt});
    content.scheduler.close_pool();
    return fault;
}

// Applies the patches from that of the user's version up to the one before `later`.
inline Fault apply_earlier_patches(Patch& later, const Scratch& scratch, Size number) {
    if (&later == later.on_disk->patch) {
        return {};
    }
    Patch& patch = *later.earlier;
    const Fault fault = apply_earlier_patches(patch, scratch, number + 1);
    // A cache file that Python has rewritten spoils its successors in all later versions.
    if (patch.delta->checksums == nullptr && patch.delta->needs_checksums()) {
        later.delta->checksums = nullptr;
    }
    return fault.cause != nullptr ? fault : apply_earlier_patch(patch, scratch, number);
}

// Makes what the patch needs of its own base, if the user has an earlier one.
inline Failure rebuild_base(Patch& newest, Scratch& scratch) {
    Base& base = *newest.on_disk;
    Content& content = *newest.content;
    if (base.patch == &newest) {
        return {};
    }
    content.scheduler.close_pool();  // the threads of two pools would wake each other
    const String root = temporary_root();
    const Error error = make_temporary_folder(scratch.folder, root, content.archive->id, true);
    scratch.folder.cut_to(error != 0 ? 0 : scratch.folder.size);
    const Fault fault =
        error != 0 ? Fault{describe(error), &newest} : apply_earlier_patches(newest, scratch, 0);
    if (fault.cause == nullptr || fault.culprit == nullptr) {
        return {fault.cause, nullptr};
    }
    content.blamed = root;
    base.blamed = format("%; set TMPDIR to another folder", fault.cause);
    return {base.blamed.bytes, nullptr};
}

}  // namespace sfx
