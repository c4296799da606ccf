// Gathers streams into ranges. The cuts depend on the input alone.
#pragma once

#include "recompression/found_stream.hpp"

namespace sfxgen {

struct PlannedRange {
    Size start;
    Size size;
    FoundStreams streams;  // with places in the range
};

// Leaves out what would pass the limits on memory and on expansion. Streams that are over
// `largest_gap` apart share no range, unless they are in one zip file.
std::vector<PlannedRange> plan_ranges(FoundStreams streams, Size content_size, Size largest_gap,
                                      StreamCounts& counts);

struct PlannedExtents {
    Size start;
    Size size;
    Extents streams;  // with places in the range
};

// The same for streams that shrink when they are undone.
std::vector<PlannedExtents> plan_ranges(const Extents& streams, Size largest_gap);

}  // namespace sfxgen
