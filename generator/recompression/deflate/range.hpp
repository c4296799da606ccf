// Expands one recompressed range of deflate streams.
#pragma once

#include "recompression/older_streams.hpp"
#include "recompression/pass.hpp"

namespace sfxgen {

// The memory that a range of this size takes to rebuild, if nothing is nested in it.
Size memory_to_rebuild(Size size, std::span<const FoundStream> streams);

// Nested streams may add `nesting_room` to the range's memory. The result is not yet verified.
ExpandedRange write_recipe(ByteView bytes, Size size, const FoundStreams& streams,
                           const OlderStreams& older, Size nesting_room, StreamCounts& counts);

// The range is the first `size` of `bytes`; one more may belong to its last segment. The result
// has been verified. There is none if the range is better left as it is.
std::optional<ExpandedRange> expand_range(ByteView bytes, Size size, const FoundStreams& streams,
                                          const OlderStreams& older, StreamCounts& counts);

}  // namespace sfxgen
