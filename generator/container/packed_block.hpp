#pragma once

#include <set>

#include "codecs/filters/filters.hpp"

namespace sfxgen {

using PartNames = std::set<std::string_view>;

// How one block is coded.
struct Coding {
    const Method* method = nullptr;
    Filtering filtering = {};

    PartNames parts() const;
};

struct PackedBlock {
    Coding coding;
    Size raw_size = 0;
    Bytes header;
    Bytes data;
    // For reports only.
    Size table_size = 0;
    double pack_seconds = 0;
    double unpack_seconds = 0;

    Size size() const { return header.size() + data.size(); }
};

// `offset` is the number of raw bytes in the blocks before this one.
PackedBlock pack_block(ByteView raw, Size offset, const Coding& coding, const Tuning& tuning);

// Runs the decoders that will travel with the block, and throws unless they give back `raw`.
void verify_block(PackedBlock& block, ByteView raw);

}  // namespace sfxgen
