// The encoder of templates/decoders/stages/recipe.hpp.
#pragma once

#include "recompression/range.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

// See expand_range. Streams within streams may add `nesting_room` to the range's memory.
ExpandedRange write_recipe(ByteView bytes, Size size, const FoundStreams& streams,
                           const OlderStreams& older, Size nesting_room);

}  // namespace sfxgen
