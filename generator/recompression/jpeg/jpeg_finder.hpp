// Finds where a JPEG stream ends, by its markers alone.
#pragma once

#include <optional>

#include "recompression/found_stream.hpp"
#include "recompression/scan_buffer.hpp"

namespace sfxgen {

// `start` is the place of the mark FF D8 FF. The extent goes from the first table or header to
// behind the end marker, so it leaves out the metadata before that, which may hold a thumbnail.
// `read_to` is set to how far the search has read. What begins as a JPEG stream but is none is
// counted.
std::optional<Extent> find_jpeg_stream(ScanBuffer& input, Size start, Size& read_to,
                                       StreamCounts& counts);

}  // namespace sfxgen
