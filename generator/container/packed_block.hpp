#pragma once

#include <set>

#include "codecs/filters/filters.hpp"

namespace sfxgen {

using ModuleNames = std::set<std::string_view>;

struct RawBlock {
    Bytes bytes;
    std::vector<sfx::Gap> gaps = {};  // where copies interrupt a block of literals

    const sfx::Gap* gaps_or_null() const { return gaps.empty() ? nullptr : gaps.data(); }
};

// How one block is encoded.
struct Coding {
    const Method* method = nullptr;
    Filtering filtering = {};
    const Stage* stage = nullptr;  // if the block is a stage's side data, which is always stored
    Omissions omissions = {};      // known once the block is packed

    ModuleNames modules() const;
    Picoseconds decode_time(Size raw_size, TokenCounts tokens) const;
};

struct PackedBlock {
    Coding coding;
    Size raw_size = 0;
    Bytes header;
    Bytes data;
    TokenCounts tokens = {};
    // For reports only.
    Size table_size = 0;
    double pack_seconds = 0;
    double unpack_seconds = 0;

    Size size() const { return header.size() + data.size(); }
};

// `offset` is the number of raw bytes in the blocks before this one.
PackedBlock pack_block(const RawBlock& input, Size offset, const Coding& coding,
                       const Tuning& tuning);

// Runs the decoders that will travel with the block, and throws unless they give back the input.
void verify_block(PackedBlock& block, const RawBlock& input,
                  sfx::ProgressCounter* progress = nullptr);

}  // namespace sfxgen
