// The encoder of templates/decoders/stages/recipe.hpp.
#pragma once

#include "recompression/parcel.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

// See unwrap_parcel. Streams within streams may add `nesting_room` to the parcel's memory.
Unwrapped write_recipe(ByteView bytes, Size size, const Finds& finds, const OlderStreams& older,
                       Size nesting_room);

}  // namespace sfxgen
