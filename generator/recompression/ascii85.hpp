// The ASCII85 text of PDF streams. The encoder of templates/decoders/stages/ascii85.hpp.
#pragma once

#include "recompression/pass.hpp"
#include "recompression/scan_buffer.hpp"

namespace sfxgen {

// Finds the text at `start` only if it stands for a zlib or a JPEG stream, since it gains nothing
// by itself. The extent ends behind its last digit. `read_to` is set to how far the search has
// read.
std::optional<Extent> find_ascii85_stream(ScanBuffer& input, Size start, Size& read_to);

// The streams lie within `bytes`. The result has been verified.
std::optional<ExpandedRange> expand_ascii85_range(ByteView bytes, const Extents& streams,
                                                  StreamCounts& counts);

}  // namespace sfxgen
