// Tells whether files are the new version, by the patch's digests.
#pragma once

#include "programs/update/base.hpp"

namespace sfx {

constexpr String wrong_result =
    "the new files would have the wrong SHA-256: the older version is not the one that this patch "
    "was made for, or has changed meanwhile";

// `hashes` has a place for each step of a plan, the target's first. An unchanged file with no hash
// there has that of the older one. A set in which one is unknown cannot be judged.
inline bool has_right_digests(const Base& base, const Archive& archive, const FileHash* hashes) {
    const Patch& patch = *base.patch;
    Sha256 sums[file_set_count];
    bool is_unknown[file_set_count] = {};
    for (const Entry& file : archive.entries) {
        const Entry* older = patch.older[&file - archive.entries.items];
        const FileHash* hash = ++hashes;
        if (!hash->is_known && file.is_in_base && patch.facts_of(*older).state == intact_state) {
            hash = &base.hashes.of(base.plan.step_of(*older));
        }
        if (file.size > 0) {
            const int set = file_set(file.is_in_base, file.is_python_cache());
            sums[set].absorb(hash->digest, digest_size);
            is_unknown[set] |= !hash->is_known || is_lost(patch, archive.entries, file);
        }
    }
    Reader stored = patch.digests;
    for (int set = 0; set < file_set_count; ++set) {
        if (sums[set].hashed_size > 0) {
            Byte digest[digest_size];
            sums[set].conclude(digest);
            const Byte* expected = stored.take(short_digest_size).next;
            if (stored.is_damaged ||
                !(is_unknown[set] ? set > 0 : are_equal(digest, expected, short_digest_size))) {
                return false;
            }
        }
    }
    return true;
}

inline bool is_changed_and_kept(const Step& step) {
    const Entry& file = *step.entry;
    return !step.is_dropped() && !step.is_written() && !file.is_in_base && !file.is_left_out &&
           file.size > 0;
}

// Adds the hashes of the changed files that are in place already.
inline Failure hash_kept_files(Hashes& hashes) {
    const Cause cause = hash_files(hashes, is_changed_and_kept, path_of);
    for (const Step& step : *hashes.plan) {
        if (hashes.of(step).cause != nullptr && !step.entry->is_python_cache()) {
            return {hashes.of(step).cause, &step};
        }
    }
    return {cause, nullptr};
}

struct ContentHashing {
    const Entries& entries;
    FileHash* hashes;
    Sha256 sha;
};

inline bool has_own_bytes(void* /*hashing*/, const Entry& file) {
    return file.original == nullptr && !file.is_in_base;
}

inline Cause hash_piece(void* context, const Entry& file, Size offset, const Byte* bytes,
                        Size size) {
    ContentHashing& hashing = *static_cast<ContentHashing*>(context);
    hashing.sha.absorb(bytes, size);
    if (offset + size == file.size) {
        FileHash& hash = hashing.hashes[&file - hashing.entries.items];
        hashing.sha.conclude(hash.digest);
        hash.is_known = true;
        hashing.sha = {};
    }
    return nullptr;
}

// Makes the new version without writing it, for the commands that have no files to hash.
inline Cause check_new_content(const Base& base, Content& content, bool is_followed) {
    const Archive& archive = *content.archive;
    auto* hashes = allocate_array<FileHash>(archive.entries.count + 1);
    if (hashes == nullptr) {
        return out_of_memory;
    }
    ContentHashing hashing{archive.entries, hashes + 1, {}};
    const Cause cause =
        deliver(content, {&hashing, has_own_bytes, hash_piece, is_followed, true}).cause;
    for (const Entry& file : archive.entries) {
        if (file.original != nullptr) {
            hashing.hashes[&file - archive.entries.items] =
                hashing.hashes[file.original - archive.entries.items];
        }
    }
    return cause != nullptr || has_right_digests(base, archive, hashes) ? cause : wrong_result;
}

// A patch before version 3 has only the checksums of its content to tell by.
inline bool has_right_checksums(const Patch& patch, const Plan& plan) {
    const Archive& archive = *plan.content->archive;
    const Size room = smaller(archive.content_size + 1, checked_range_size);
    const Entry* first = archive.first_in_content;
    Byte* range = try_allocate(room * 2);
    bool is_same = range != nullptr;
    const auto read_piece = [&](const Entry& file, Size offset, Size at, Size count) {
        Byte* bytes = range + (file.original != nullptr ? room : at);
        return read_file(path_of(plan.step_of(file)).bytes, offset, bytes, count) == 0 &&
               (file.original == nullptr || are_equal(bytes, range + at, count));
    };
    for (Size start = 0; is_same && start < archive.content_size; start += checked_range_size) {
        const Size size = smaller(archive.content_size - start, checked_range_size);
        first = first_file_at(first, start);
        is_same = !interrupted() && each_piece(first, start, size, read_piece) &&
                  quick_checksum(0, range, size) == patch.checksums[start / checked_range_size];
    }
    release(range, room * 2);
    return is_same;
}

}  // namespace sfx
