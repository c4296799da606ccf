// What --report --estimate does in the place of packing: each method packs a sample of each block.
//
// A sample hides long repeats, so for the methods that find those it only tells how they stand to
// lzh, which is quick enough to pack the whole block.
#pragma once

#include "choice/stages.hpp"

namespace sfxgen {

struct Estimate {
    ModuleNames parts;
    double payload_bytes = 0;
    double table_bytes = 0;
    double pack_seconds = 0;
    double unpack_seconds = 0;
};

struct Sampling {
    const Entries& entries;
    const Content& content;
    const Bytes& index;
    const OutputStyle& style;
    const PackOptions& options;
    const OutputFile& output;
};

// One for each method. `settings` gets the stages that an extractor would need, for its size.
std::vector<Estimate> estimate_methods(const Sampling& sampling,
                                       const std::vector<const Method*>& methods,
                                       Settings& settings);

}  // namespace sfxgen
