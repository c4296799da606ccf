// Anchors are places that the bytes before them pick, by a rolling hash. Copies have theirs in the
// same places wherever they lie, so only anchors need to be remembered and looked up.
#pragma once

#include <array>

#include "support/zeroed_memory.hpp"

namespace sfxgen {

struct Anchor {
    Size hash;
    Size place;  // of the last byte that it stands for
};

struct AnchorRule {
    int hash_shift;    // a hash stands for 64 / hash_shift bytes
    int spacing_bits;  // one place in 2^spacing_bits is an anchor

    Size key_size() const { return 64 / hash_shift; }
};

// `start` is the place of the first byte.
std::vector<Anchor> find_anchors(ByteView bytes, Size start, const AnchorRule& rule);

// The latest few places for each hash.
class AnchorTable {
public:
    explicit AnchorTable(Size expected_count)
        : bucket_count_(expected_count / ways * 3 / 2 + 1), buckets_(bucket_count_) {}

    // Threads may insert together if each takes a different share, from 0 to share_count - 1. The
    // result does not depend on the number of shares.
    void insert(std::span<const Anchor> anchors, Size share, Size share_count);

    void prefetch(const Anchor& anchor) const { __builtin_prefetch(&bucket_of(anchor)); }

    // Some of the places may be false.
    template <typename Visit>
    void each_place(const Anchor& anchor, Visit visit) const {
        for (const Size slot : bucket_of(anchor)) {
            if (slot >> place_bits == check_of(anchor)) {
                visit(slot % (Size{1} << place_bits));
            }
        }
    }

private:
    static constexpr Size ways = 4;
    static constexpr int place_bits = 44;
    using Bucket = std::array<Size, ways>;  // a check and a place in each, the latest first

    static Size check_of(const Anchor& anchor) { return (anchor.hash >> 12 & 0xFFFFF) | 1; }
    Bucket& bucket_of(const Anchor& anchor) const { return buckets_[number_of(anchor)]; }
    Size number_of(const Anchor& anchor) const { return (anchor.hash >> 32) * bucket_count_ >> 32; }

    Size bucket_count_;
    ZeroedArray<Bucket> buckets_;
};

}  // namespace sfxgen
