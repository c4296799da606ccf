// Hashes files on the disk.
#pragma once

#include "archive/crew.hpp"
#include "archive/sha256.hpp"
#include "filesystem/plan/plan.hpp"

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

    bool is_due(const Step& step) const {
        return step.entry != nullptr && step.entry->kind == file_kind && wants(step);
    }
};

inline Cause make_hashes(Hashes& hashes, const Plan& plan) {
    hashes.plan = &plan;
    hashes.items = hashes.items != nullptr ? hashes.items : allocate_array<FileHash>(plan.count);
    return hashes.items != nullptr ? nullptr : out_of_memory;
}

inline void hash_step(Crew& crew, Size number, FileFinder& /*files*/) {
    if (crew.enter()) {
        const Hashes& hashes = *static_cast<const Hashes*>(crew.context);
        const Step& step = hashes.plan->steps[number];
        if (hashes.is_due(step)) {
            Byte buffer[hash_buffer_size];
            hash_file(hashes.path(step).bytes, step.entry->size, buffer, hashes.of(step),
                      hashes.is_crc);
        }
    }
    crew.leave();
}

// On all cores, if there is enough to read. Each file's own failure is in its hash.
inline Cause hash_files(Hashes& hashes, bool (*wants)(const Step& step),
                        Text (*path)(const Step& step)) {
    constexpr int least_for_threads = 1 << 20;
    const Plan& plan = *hashes.plan;
    hashes.wants = wants;
    hashes.path = path;
    Size total = 0;
    for (const Step& step : plan) {
        total += hashes.is_due(step) ? step.entry->size : 0;
    }
    Crew* crew = make_crew(*plan.content, {});
    if (crew == nullptr) {
        return out_of_memory;
    }
    crew->context = &hashes;
    crew->gauge.is_wanted = false;
    return run_jobs(*crew, plan.count, hash_step, total >= least_for_threads).cause;
}

}  // namespace sfx
