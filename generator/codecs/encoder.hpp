// The interface of every encoder. Each has a file in codecs/methods/, and its bit layout opens its
// decoder's file in templates/decoders/methods/.
#pragma once

#include <set>

#include "codecs/byte_costs.hpp"
#include "codecs/cost.hpp"
#include "decoders/decoder.hpp"

namespace sfxgen {

// How hard the LZ encoders look for matches.
struct MatchSearch {
    U32 hash_bits;  // of the hash table of LzhParser
    U32 lookahead;  // later positions at which it tries for a better match
    // The rest is for the optimal parser.
    U32 depth;        // nodes of the binary tree that it visits at one position
    U32 nice_length;  // it takes a match this long without pricing others; 0 for the longest
    U32 skip_bits;    // it skips a position if the next is reached for fewer bits more; or 0
};

constexpr MatchSearch quick_search = {16, 1, 8, 0, 0};
constexpr MatchSearch shallow_search = {20, 2, 6, 22, 2};
constexpr MatchSearch usual_search = {20, 2, 24, 0, 0};
constexpr MatchSearch deep_search = {20, 2, 96, 0, 0};

enum class Alphabet { bytes, utf8, sixteen, thirty_two };

// A part of a block that holds one kind of data.
struct Stream {
    Size end;
    bool has_words;  // of 32 bits, the last of which ends with the stream
};

struct Tuning {
    MatchSearch search = usual_search;
    Alphabet alphabet = Alphabet::bytes;  // of the prefix codes
    Rate rate = {};
    sfx::ProgressCounter* progress = nullptr;
    bool records_costs = false;
    // pack_block() sets these.
    DecodeSpeed speed = {};            // of the method, so that a parser can price its tokens' time
    std::vector<Stream> streams = {};  // if the bytes come from the filter `split`
};

// Switches of templates/features.hpp. Each leaves out a part of a decoder.
using Omissions = std::set<std::string_view>;

struct Encoded {
    Bytes bytes;
    Size table_size = 0;  // how many of the bytes describe a code
    TokenCounts tokens = {};
    ByteCosts costs = {};      // only if the tuning asks
    Omissions omissions = {};  // what this stream can do without
};

// `raw` has at least one byte, and at most `largest_block`. The result depends on the arguments
// alone.
using Encoder = Encoded(ByteView raw, const Tuning& tuning);

}  // namespace sfxgen
