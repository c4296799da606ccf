// Finds deflate streams by what stands before them, wherever that is: a zip entry's header, a gzip
// or zlib header, a PNG's signature, or PDF's word "stream".
#pragma once

#include "recompression/find.hpp"
#include "recompression/haystack.hpp"

namespace sfxgen {

// Only streams that are whole and valid, and not those within them. Their checksums have not been
// looked at.
Finds find_streams(Haystack& haystack);

// The same for each file, with places in the content.
Finds find_streams(const Content& content, Size threads);

}  // namespace sfxgen
