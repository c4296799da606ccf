// The blocks that follow the index, before they are coded.
#pragma once

#include "choice/block_plan.hpp"
#include "container/packed_block.hpp"
#include "delta/delta.hpp"
#include "recompression/recompression.hpp"

namespace sfxgen {

struct Body {
    std::vector<BlockRange> ranges;                   // end to end, from 0
    std::function<RawBlock(const BlockRange&)> read;  // safe on several threads

    Size size() const { return ranges.empty() ? 0 : ranges.back().start + ranges.back().size; }
};

// These refer to their first argument.
Body plain_body(const Content& content, const PackOptions& options);
// The residue, then the differences, which wait in `scratch`.
Body related_body(const Delta& delta, const PackOptions& options, File scratch);

// Adds the recipes and pictures behind the blocks of what is stored.
Body with_recipes(Body body, const Recompression& recompression);

// How the options want copies to be looked for. Those of the classic methods want none but a
// base's.
MatchOptions matching_for(const PackOptions& options);

}  // namespace sfxgen
