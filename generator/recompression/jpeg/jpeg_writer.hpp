// The encoder of templates/decoders/stages/jpeg.hpp.
#pragma once

#include "recompression/pass.hpp"

namespace sfxgen {

// The streams lie within `bytes`. Those that cannot be rebuilt stay among the plain bytes. The
// result is not yet verified.
ExpandedRange write_jpeg_recipe(ByteView bytes, const Extents& streams, StreamCounts& counts);

// The same, verified. There is no result if the range is better left as it is.
std::optional<ExpandedRange> expand_jpeg_range(ByteView bytes, const Extents& streams,
                                               StreamCounts& counts);

}  // namespace sfxgen
