#include "codecs/match/tree_finder.hpp"

#include <algorithm>
#include <utility>

namespace sfxgen {
namespace {

constexpr U32 lookahead = 16;
constexpr U32 near = 1 << 18;  // farther back, a match of 2 or 3 bytes never pays
constexpr Size walks_at_once = 16;

}  // namespace

TreeFinder::TreeFinder(ByteView raw, U32 depth)
    : raw_(raw),
      depth_(depth),
      root_bits_(std::clamp<int>(std::bit_width(raw.size() / 4), 10, 22)),
      roots_(Size{1} << root_bits_),
      children_(2 * raw.size()) {}

// Without a branch, which could not be predicted.
inline void TreeFinder::Found::add(Match match) {
    constexpr U32 spare = std::tuple_size_v<decltype(matches)> - 1;
    const U32 is_better = match.length > best ? 1 : 0;
    count = std::min(count + is_better, spare);
    matches[spare - ((spare + 1 - count) & (0 - is_better))] = match;
    best = std::max(best, match.length);
}

inline void TreeFinder::fetch(U32 node) const {
    __builtin_prefetch(raw_.data() + node);
    __builtin_prefetch(raw_.data() + node + 15);
    __builtin_prefetch(&children_[2 * Size{node}]);
}

inline void TreeFinder::begin(Walk& walk, U32 at) {
    U32* children = &children_[2 * Size{at}];
    walk = {at, found_[at - start_].root, depth_, {children, children + 1}, {0, 0}};
    fetch(walk.from);
}

// Returns whether the walk goes on.
inline bool TreeFinder::step(Walk& walk) {
    const Byte* here = raw_.data() + walk.at;
    const Byte* there = raw_.data() + walk.from;
    U32* children = &children_[2 * Size{walk.from}];
    const U32 limit = std::min<Size>(longest, raw_.size() - walk.at);
    U32 length = std::min(walk.shared[0], walk.shared[1]);
    length += common_length(there + length, here + length, limit - length);
    found_[walk.at - start_].add({length, walk.at - walk.from});
    if (length == limit) {
        *walk.open[0] = children[0];
        *walk.open[1] = children[1];
        return false;
    }
    const Size side = there[length] > here[length] ? 1 : 0;
    *walk.open[side] = walk.from;
    walk.open[side] = &children[1 - side];
    walk.shared[side] = length;
    walk.from = children[1 - side];
    if (walk.from == 0 || --walk.steps_left == 0) {
        *walk.open[0] = *walk.open[1] = 0;
        return false;
    }
    fetch(walk.from);
    return true;
}

// Also finds the shortest matches. Returns the number of leaders.
Size TreeFinder::take_roots() {
    const auto root = [&](U32 at) -> U32& {
        return roots_[hash_of_start(&raw_[at], 4) >> (64 - root_bits_)];
    };
    Size count = 0;
    for (U32 at = start_; at < end_; ++at) {
        Found& found = found_[at - start_];
        found.count = found.follower = 0;
        found.best = 1;
        if (at == 0 || at + lookahead + 8 > raw_.size()) {
            continue;
        }
        __builtin_prefetch(&root(at + lookahead));
        const Byte* here = &raw_[at];
        for (const int bytes : {2, 3}) {
            const U32 from =
                std::exchange(latest_[bytes - 2][hash_of_start(here, bytes) >> 48], at);
            const U32 distance = at - from < near ? at - from : 1;
            // A longer one is in the tree.
            const Size difference = load_word(here) ^ load_word(here - distance);
            found.add({static_cast<U32>(std::countr_zero(difference) / 8), distance});
        }
        found.root = std::exchange(root(at), at);
        if (found.root >= start_ && found.root != 0) {
            found_[found.root - start_].follower = at;
        } else {
            leaders_[count++] = at;
        }
    }
    return count;
}

void TreeFinder::insert_batch(U32 wanted) {
    start_ = std::max(end_, wanted - std::min(wanted, longest));
    end_ = std::min<Size>(start_ + batch_size, raw_.size());
    const Size leader_count = take_roots();
    Size next_leader = 0;
    std::array<Walk, walks_at_once> walks{};
    Size active = 0;
    // The position that takes over from one whose walk has ended, or 0.
    const auto next_after = [&](U32 follower) {
        while (follower == 0 && next_leader < leader_count) {
            const U32 leader = leaders_[next_leader++];
            const Found& found = found_[leader - start_];
            follower = found.root != 0 ? leader : found.follower;
        }
        return follower;
    };
    for (U32 at = 0; active < walks.size() && (at = next_after(0)) != 0;) {
        begin(walks[active++], at);
    }
    while (active > 0) {
        for (Size i = 0; i < active; ++i) {
            if (step(walks[i])) {
                continue;
            }
            if (const U32 at = next_after(found_[walks[i].at - start_].follower)) {
                begin(walks[i], at);
            } else {
                walks[i] = walks[--active];
            }
        }
    }
}

}  // namespace sfxgen
