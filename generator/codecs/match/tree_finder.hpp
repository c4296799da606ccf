// Finds, at each position, the nearest match of every length. The earlier positions with the same
// hash form a binary search tree by their bytes, with the latest at the root; inserting a position
// walks past just those matches. That pays when every position is searched, as in a cost-driven
// parse. For a parse that skips, BucketFinder is faster.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/match/match.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

class TreeFinder {
public:
    // The tree orders positions by this many bytes. A match that long is not followed further.
    static constexpr U32 longest = 64;
    using Matches = std::array<Match, longest>;

    TreeFinder(ByteView raw, U32 depth)
        : raw_(raw),
          depth_(depth),
          root_bits_(std::clamp<int>(std::bit_width(raw.size() / 4), 10, 22)),
          roots_(Size{1} << root_bits_),
          children_(2 * raw.size()) {}

    // Inserts the position, and returns how many matches it has put in `found`, in rising length.
    Size advance(U32 at, Matches& found) {
        if (at + lookahead + 8 > raw_.size() || at == 0) {
            return 0;
        }
        prefetch(at);
        const Byte* here = &raw_[at];
        const U32 limit = std::min<Size>(longest, raw_.size() - at);
        Size count = 0;
        U32 best = 1;
        for (const int bytes : {2, 3}) {
            const U32 from =
                std::exchange(latest_[bytes - 2][hash_of_start(here, bytes) >> 48], at);
            const U32 length = at - from < near ? common_length(&raw_[from], here, limit) : 0;
            if (length > best) {
                found[count++] = {best = length, at - from};
            }
        }

        // Where the next node that sorts below, or above, this position is to be hung.
        std::array<U32*, 2> open = {&children_[2 * at], &children_[2 * at + 1]};
        std::array<U32, 2> shared = {0, 0};
        U32 from = std::exchange(root(at), at);
        for (U32 left = depth_; from != 0 && left > 0; --left) {
            U32* children = &children_[2 * from];
            __builtin_prefetch(children);
            U32 length = std::min(shared[0], shared[1]);
            length += common_length(&raw_[from + length], here + length, limit - length);
            if (length > best) {
                found[count++] = {best = length, at - from};
            }
            if (length == limit) {
                *open[0] = children[0];
                *open[1] = children[1];
                return count;
            }
            const Size side = raw_[from + length] > here[length] ? 1 : 0;
            *open[side] = from;
            open[side] = &children[1 - side];
            shared[side] = length;
            from = *open[side];
        }
        *open[0] = *open[1] = 0;
        return count;
    }

private:
    static constexpr U32 lookahead = 8;
    static constexpr U32 near = 1 << 18;  // farther back, a match of 2 or 3 bytes never pays

    U32& root(U32 at) { return roots_[hash_of_start(&raw_[at], 4) >> (64 - root_bits_)]; }

    void prefetch(U32 at) {
        __builtin_prefetch(&root(at + lookahead));
        const U32 soon = root(at + lookahead / 2);
        __builtin_prefetch(&raw_[soon]);
        __builtin_prefetch(&children_[2 * soon]);
    }

    ByteView raw_;
    U32 depth_;
    int root_bits_;
    ZeroedArray<U32> roots_;
    ZeroedArray<U32> children_;  // of position p at 2p and 2p + 1; 0 for none
    std::array<std::vector<U32>, 2> latest_ = {std::vector<U32>(65536), std::vector<U32>(65536)};
};

}  // namespace sfxgen
