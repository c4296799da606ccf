// What is worth trying on a block.
#pragma once

#include "choice/raw_blocks.hpp"
#include "codecs/pack_options.hpp"
#include "container/packed_block.hpp"

namespace sfxgen {

// The named method, or those that `auto` considers for an input of this size; each with the filters
// that might pay on `raw`.
std::vector<Coding> candidate_codings(const RawBlocks& blocks, Size number, ByteView raw,
                                      const PackOptions& options);

}  // namespace sfxgen
