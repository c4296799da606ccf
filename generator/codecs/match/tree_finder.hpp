// Finds, at each position, the nearest match of every length. The earlier positions with the same
// hash form a binary search tree by their bytes, with the latest at the root; inserting a position
// walks past just those matches. That pays when every position is searched, as in a cost-driven
// parse. For a parse that skips, BucketFinder is faster.
//
// Nearly every step of a walk misses the cache. So a batch of positions is inserted at once, and
// walks in different trees take turns, each fetching its next node while the others work.
#pragma once

#include <array>
#include <span>

#include "codecs/match/match.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

class TreeFinder {
public:
    // The tree orders positions by this many bytes. A match that long is not followed further.
    static constexpr U32 longest = 128;

    TreeFinder(ByteView raw, U32 depth);

    // In rising length. `at` must never fall; positions far before it are left out of the tree.
    std::span<const Match> matches_at(U32 at) {
        if (at >= end_) {
            insert_batch(at);
        }
        const Found& found = found_[at - start_];
        return std::span(found.matches).first(found.count);
    }

private:
    static constexpr U32 batch_size = 1024;

    struct Found {
        U32 count;
        U32 best;      // the length of the last
        U32 root;      // of its tree, before it
        U32 follower;  // the next position of the batch in the same tree, or 0
        // When they are full, a longer one replaces the last. One more takes what is not wanted.
        std::array<Match, 14> matches;

        void add(Match match);
    };

    struct Walk {
        U32 at;
        U32 from;
        U32 steps_left;
        // Where the next node that sorts below, or above, this position is to be hung.
        std::array<U32*, 2> open;
        std::array<U32, 2> shared;
    };

    void insert_batch(U32 wanted);
    Size take_roots();
    void begin(Walk& walk, U32 at);
    bool step(Walk& walk);
    void fetch(U32 node) const;

    ByteView raw_;
    U32 depth_;
    int root_bits_;
    ZeroedArray<U32> roots_;
    ZeroedArray<U32> children_;  // of position p at 2p and 2p + 1; 0 for none
    std::array<std::vector<U32>, 2> latest_ = {std::vector<U32>(65536), std::vector<U32>(65536)};
    U32 start_ = 0;  // of the batch
    U32 end_ = 0;
    std::vector<Found> found_ = std::vector<Found>(batch_size);
    std::vector<U32> leaders_ = std::vector<U32>(batch_size);  // the first in each tree
};

}  // namespace sfxgen
