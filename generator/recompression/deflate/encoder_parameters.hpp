// Works out how a stream's encoder has searched and chosen, by trying the parameters of known
// encoders on the stream's first tokens.
#pragma once

#include <array>

#include "recompression/found_stream.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

using EncoderParameters = std::array<U32, sfx::parameter_count>;

struct ParameterFit {
    EncoderParameters parameters;
    double miss_rate;  // of the tokens
};

// Streams that lie together mostly share an encoder, so the latest parameters are tried first.
class ParameterFinder {
public:
    // `data` begins with the segment, and `plain` with its history. `block` is scratch space.
    ParameterFit find(ByteView data, const Segment& segment, ByteView plain,
                      sfx::DeflateBlock& block);

    // Reports that the parameters last found have mispredicted a token.
    void note_miss() { streak_ = 0; }

private:
    struct TokenRun {
        Size stored_size;  // of a stored block before the tokens
        Size end;          // of the tokens in the excerpt
    };

    void take_excerpt(ByteView data, const Segment& segment, sfx::DeflateBlock& block);
    void attempt(const EncoderParameters& parameters);
    void search();
    bool is_settled() const { return misses_ * 4096 <= tokens_.size(); }

    ZeroedArray<sfx::TokenGuess> guess_{1};
    std::vector<EncoderParameters> recent_;  // the latest first
    Size streak_ = 0;                        // of streams that the latest has fitted exactly
    // The plain bytes that trials may still go through. It keeps the time linear in the input.
    Signed budget_ = 4 * mib;

    // Of the stream at hand.
    ByteView plain_;
    Size history_ = 0;
    std::vector<sfx::Token> tokens_;
    std::vector<TokenRun> runs_;
    U32 shortest_ = 0;
    U32 farthest_ = 0;
    EncoderParameters best_{};
    Size misses_ = 0;
};

}  // namespace sfxgen
