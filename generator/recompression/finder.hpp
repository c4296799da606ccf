// Finds streams by what stands before them, wherever that is: a zip entry's header, a gzip or zlib
// header, a PNG's signature, PDF's word "stream", or the first marker of a JPEG.
#pragma once

#include "recompression/found_stream.hpp"
#include "recompression/scan_buffer.hpp"

namespace sfxgen {

// Finds whole streams, but not the streams nested in them. Checksums are not yet verified.
Findings find_streams(ScanBuffer& input);

// The same for each file, with places in the content.
Findings find_streams(const Content& content, Size threads);

}  // namespace sfxgen
