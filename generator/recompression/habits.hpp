// Works out how a stream's encoder has searched and chosen, by trying the habits of those that are
// known on its first tokens.
#pragma once

#include <array>

#include "recompression/find.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

using Habits = std::array<U32, sfx::habit_count>;

struct Verdict {
    Habits habits;
    double miss_rate;  // of the tokens
};

// Streams that lie together mostly share an encoder, so it remembers those that it has met.
class HabitFinder {
public:
    // `data` begins with the segment's, and `plain` with its history. `block` is for its own use.
    Verdict find(ByteView data, const Segment& segment, ByteView plain, sfx::DeflateBlock& block);

    // Tells it that the habits of its last verdict have missed a token.
    void doubt() { streak_ = 0; }

private:
    struct Stretch {
        Size stored_size;  // of a stored block before the tokens
        Size end;          // of the tokens in the sample
    };

    void take_sample(ByteView data, const Segment& segment, sfx::DeflateBlock& block);
    void attempt(const Habits& habits);
    void search();
    bool is_settled() const { return misses_ * 4096 <= tokens_.size(); }

    ZeroedArray<sfx::TokenGuess> guess_{1};
    std::vector<Habits> recent_;  // the latest first
    Size streak_ = 0;             // of streams that the latest has fitted exactly
    // In plain bytes that trials may still go through. It keeps the time in proportion.
    Signed credit_ = 4 * mib;

    // Of the stream at hand.
    ByteView plain_;
    Size history_ = 0;
    std::vector<sfx::Token> tokens_;
    std::vector<Stretch> stretches_;
    U32 shortest_ = 0;
    U32 farthest_ = 0;
    Habits best_{};
    Size misses_ = 0;
};

}  // namespace sfxgen
