#include "input/duplicates.hpp"

#include <map>

#include "support/parallel.hpp"

namespace sfxgen {
namespace {

Size hash_of_file(const Entry& entry) {
    Size hash = 0;
    entry.open()->read_chunks(0, mib, [&](ByteView chunk) {
        hash = hash * 31 + std::hash<std::string_view>{}(as_text(chunk));
    });
    return hash;
}

bool have_same_bytes(const Entry& first, const Entry& second) {
    const auto other = second.open();
    bool same = true;
    Size offset = 0;
    first.open()->read_chunks(0, mib, [&](ByteView chunk) {
        same = same && as_text(chunk) == as_text(other->read_at(offset, chunk.size()));
        offset += chunk.size();
    });
    return same && offset == second.size;
}

// Hashes only find candidates. A file is never dropped without a full comparison.
void mark_among(Entries& entries, const std::vector<Size>& candidates) {
    std::map<os::FileId, Size> by_id;
    std::map<Size, Size> by_hash;
    for (const Size number : candidates) {
        Entry& entry = entries[number];
        const Size linked = by_id.emplace(entry.stamp.id, number).first->second;
        if (linked != number && entry.has_other_names && entries[linked].stamp == entry.stamp) {
            entry.original = entries[linked].original.value_or(linked);
            continue;
        }
        const Size earlier = by_hash.emplace(hash_of_file(entry), number).first->second;
        if (earlier != number && have_same_bytes(entries[earlier], entry)) {
            entry.original = earlier;
        }
    }
}

}  // namespace

void mark_duplicates(Entries& entries, const std::vector<Size>& head_hashes, Size threads) {
    std::map<std::pair<Size, Size>, std::vector<Size>> by_size_and_head;
    for (Size number = 0; number < entries.size(); ++number) {
        if (entries[number].has_own_bytes()) {
            by_size_and_head[{entries[number].size, head_hashes[number]}].push_back(number);
        }
    }
    std::vector<std::vector<Size>> sets;
    for (auto& [key, candidates] : by_size_and_head) {
        if (candidates.size() > 1) {
            sets.push_back(std::move(candidates));
        }
    }
    // The largest first, so that the threads finish together.
    run_in_parallel(sets.size(), {threads, 2 * mib},
                    [&](Size job) { mark_among(entries, sets[sets.size() - 1 - job]); });
}

void mark_hard_links(Entries& entries) {
    std::map<os::FileId, Size> by_id;
    for (Size number = 0; number < entries.size(); ++number) {
        Entry& entry = entries[number];
        if (entry.has_other_names) {
            const Size first = by_id.emplace(entry.stamp.id, number).first->second;
            // Some file systems reuse one inode number for different files.
            if (first != number && entries[first].stamp == entry.stamp &&
                entries[first].mode == entry.mode) {
                entry.first_name = first;
            }
        }
    }
}

}  // namespace sfxgen
