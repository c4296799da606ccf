// Unwraps one parcel: a stretch of the content that is rebuilt as a whole, from plain bytes, a
// recipe and perhaps pictures.
#pragma once

#include <optional>
#include <set>

#include "recompression/find.hpp"

namespace sfxgen {

// What a patch can copy from the older version.
struct OlderStreams {
    std::set<Size> fingerprints;   // these streams stay as they are
    std::set<Size> picture_sizes;  // rows of such a size stay rows, to be compared with the old
    Size plain_size = 0;           // of those that are expanded
};

struct Unwrapped {
    Bytes plain;
    Bytes recipe;
    Bytes pictures;
    Size rows_size = 0;
    Size nested_size = 0;
    Size streams_size = 0;  // of the outermost that have been undone
    Size record_count = 0;  // of zip directories
};

// The memory that a parcel of this size takes to rebuild, if nothing is nested in it.
Size memory_to_rebuild(Size size, std::span<const Find> finds);

// Whether the decoders make these bytes of it.
bool rebuilds(const Unwrapped& parcel, ByteView real);

// The parcel is the first `size` of `bytes`; one more may belong to its last segment. The result
// has been verified. There is none if the parcel is better left as it is.
std::optional<Unwrapped> unwrap_parcel(ByteView bytes, Size size, const Finds& finds,
                                       const OlderStreams& older);

}  // namespace sfxgen
