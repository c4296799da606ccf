#include "patch/digests.hpp"

#include "archive/sha256.hpp"
#include "support/parallel.hpp"

namespace sfxgen {

Digest hash_file(const File& file, Size start) {
    sfx::Sha256 sha;
    file.read_chunks(start, mib, [&](ByteView chunk) { sha.absorb(chunk.data(), chunk.size()); });
    Digest digest;
    sha.conclude(digest.data());
    return digest;
}

std::vector<Digest> hash_files(const Entries& entries, Size threads) {
    std::vector<Digest> digests(entries.size());
    run_in_parallel(entries.size(), {threads, mib}, [&](Size number) {
        if (entries[number].size > 0) {
            digests[number] = hash_file(*entries[number].open());
        }
    });
    return digests;
}

Size content_hash(const Digest& digest, Size file_size) {
    Digest own = digest;
    if (file_size == 0) {
        sfx::Sha256().conclude(own.data());
    }
    return __builtin_bswap64(get_field(own, 0, 8));
}

Bytes digests_of_sets(const Entries& entries, const std::vector<Digest>& digests,
                      const std::set<const Entry*>& unchanged) {
    std::array<sfx::Sha256, sfx::file_set_count> sums;
    for (Size number = 0; number < entries.size(); ++number) {
        const Entry& file = entries[number];
        if (file.size > 0) {
            sums.at(sfx::file_set(unchanged.contains(&file), file.is_python_cache()))
                .absorb(digests[number].data(), sfx::digest_size);
        }
    }
    Bytes stored;
    for (sfx::Sha256& sum : sums) {
        if (sum.hashed_size > 0) {
            Digest digest;
            sum.conclude(digest.data());
            append(stored, std::span(digest).first(sfx::short_digest_size));
        }
    }
    return stored;
}

}  // namespace sfxgen
