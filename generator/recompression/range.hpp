// Expands one recompressed range: a part of the content that the extractor rebuilds as a whole,
// from plain bytes, a recipe and perhaps pictures.
#pragma once

#include <optional>
#include <set>

#include "recompression/found_stream.hpp"

namespace sfxgen {

// What a patch can copy from the older version.
struct OlderStreams {
    std::set<Size> fingerprints;   // these streams stay as they are
    std::set<Size> picture_sizes;  // rows of such a size stay rows, to be compared with the old
    Size plain_size = 0;           // of the streams that are expanded
};

struct ExpandedRange {
    Bytes plain;
    Bytes recipe;
    Bytes pictures;
    U32 checksum = 0;  // of the real bytes
    Size rows_size = 0;
    Size nested_size = 0;
    Size streams_size = 0;  // of the outermost streams that were expanded
    Size record_count = 0;  // of zip directories
};

// The memory that a range of this size takes to rebuild, if nothing is nested in it.
Size memory_to_rebuild(Size size, std::span<const FoundStream> streams);

// Nested streams may add `nesting_room` to the range's memory. The result is not yet verified.
ExpandedRange write_recipe(ByteView bytes, Size size, const FoundStreams& streams,
                           const OlderStreams& older, Size nesting_room);

// Whether the decoders rebuild exactly the bytes `real`.
bool rebuilds(const ExpandedRange& range, ByteView real);

// The range is the first `size` of `bytes`; one more may belong to its last segment. The result
// has been verified. There is none if the range is better left as it is.
std::optional<ExpandedRange> expand_range(ByteView bytes, Size size, const FoundStreams& streams,
                                          const OlderStreams& older);

}  // namespace sfxgen
