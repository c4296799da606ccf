// Which methods and filters are worth trying on a block.
#pragma once

#include "choice/raw_blocks.hpp"

namespace sfxgen {

using Methods = std::vector<const Method*>;

// One way to encode a block, with its size and its time to decode: measured or estimated.
struct Candidate {
    Coding coding;
    Size size = 0;
    Picoseconds decode_time = 0;
    // Of an estimate only.
    Size error = 0;  // by which the size may be too high
    Size table_size = 0;
    double pack_seconds = 0;

    Size cost(Rate rate) const { return rate.cost(size, decode_time); }
};

using Candidates = std::vector<Candidate>;

// The methods that `auto` considers for blocks of this total size.
Methods automatic_methods(const Mode& mode, Size total_size, bool is_small);

// Each method alone, and each general method with every filter of the mode that suits the data.
Candidates candidates_for(const Methods& methods, const RawBlocks& blocks, Size number,
                          ByteView raw, const Mode& mode);

// About how many bytes repeat earlier ones of a block that looks random, however far back.
Size repeated_bytes(ByteView raw);
// Whether no method could gain: all byte values are equally common everywhere, also as differences,
// and nothing repeats. The test runs at about the speed of a copy.
bool is_noise(ByteView raw);

// About `size` bytes from all over a block, in pieces that suit the filter.
RawBlock excerpt_of(ByteView raw, Size size, const Filtering& filtering);
// The size that lzh, at its quickest, packs the bytes to.
Size probe(const RawBlock& raw, const Filtering& filtering);

}  // namespace sfxgen
