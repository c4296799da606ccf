// Hashes files on the disk.
#pragma once

#include "archive/sha256.hpp"
#include "filesystem/plan/in_parallel.hpp"

namespace sfx {

struct FileHash {
    Byte digest[digest_size];
    Cause cause;  // for which the file could not be read
    bool is_known;
};

constexpr int hash_buffer_size = 1 << 17;

// Patches before version 3 have a CRC-32, which then fills the start of the digest.
inline void hash_file(String path, Size size, Byte* buffer, FileHash& hash, bool is_crc = false) {
    Sha256 sha;
    U32 crc = 0;
    hash.cause = nullptr;
    for (Size done = 0; done < size && hash.cause == nullptr; done += hash_buffer_size) {
        const Size count = smaller(size - done, hash_buffer_size);
        hash.cause = describe(read_file(path, done, buffer, count));
        if (has_updates && is_crc) {
            crc = checksum(crc, buffer, count);
        } else {
            sha.absorb(buffer, count);
        }
        hash.cause = done > 0 && interrupted() ? was_interrupted : hash.cause;
    }
    sha.conclude(hash.digest);
    if (has_updates && is_crc) {
        store_four(hash.digest, crc);
    }
    hash.is_known = hash.cause == nullptr;
}

// The hashes of some of a plan's files.
struct Hashes {
    const Plan* plan;
    FileHash* items;  // for each step
    bool is_crc;
    // Of the pass at hand.
    bool (*wants)(const Step& step);
    Text (*path)(const Step& step);

    FileHash& of(const Step& step) const { return items[&step - plan->steps]; }
};

inline Cause make_hashes(Hashes& hashes, const Plan& plan) {
    hashes.plan = &plan;
    hashes.items = hashes.items != nullptr ? hashes.items : allocate_array<FileHash>(plan.count);
    return hashes.items != nullptr ? nullptr : out_of_memory;
}

inline Cause hash_step(Hashes& hashes, Step& step) {
    if (step.entry->kind == file_kind && hashes.wants(step)) {
        Byte buffer[hash_buffer_size];
        hash_file(hashes.path(step).bytes, step.entry->size, buffer, hashes.of(step),
                  hashes.is_crc);
    }
    return interrupted() ? was_interrupted : nullptr;
}

// Each file's own failure is in its hash.
inline Cause hash_files(Hashes& hashes, bool (*wants)(const Step& step),
                        Text (*path)(const Step& step)) {
    hashes.wants = wants;
    hashes.path = path;
    return visit_files(*hashes.plan, hashes, hash_step).cause;
}

}  // namespace sfx
