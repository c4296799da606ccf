// What the optimal parser and the writers of lza and lzr tell each other.
#pragma once

#include "codecs/match/match.hpp"
#include "decoders/methods/recent_distances.hpp"

namespace sfxgen {

// A literal if its distance is 0.
struct Move {
    Match match;
    U32 serial = 0;  // of its phrase, if it is one
};

// All that a move's cost depends on, beside the model and the position.
struct ParseState {
    // The last two, as two bits each: a literal, a new distance, the latest, or an older one.
    U32 tokens = 0;
    sfx::RecentDistances recent;

    // recent_count if the distance is not a recent one.
    U32 rank_of(U32 distance) const {
        U32 rank = 0;
        while (rank < sfx::recent_count && recent.items[rank] != distance) {
            ++rank;
        }
        return rank;
    }

    void take(Match match) {
        tokens = tokens * 4 % 16;
        if (match.distance != 0) {
            const U32 rank = rank_of(match.distance);
            tokens += rank == sfx::recent_count ? 1 : rank == 0 ? 2 : 3;
            recent.promote(rank, match.distance);
        }
    }
};

// The parser prices each length up to this one.
constexpr U32 longest_priced = 128;

// What it costs to say where a match comes from, and then each length.
struct MatchPrice {
    U32 source;
    const U32* lengths;

    U32 at(U32 length) const { return source + lengths[length]; }
};

}  // namespace sfxgen
