// The deflate stream of a PNG file, which lies in chunks.
#pragma once

#include <optional>

#include "recompression/found_stream.hpp"
#include "recompression/scan_buffer.hpp"

namespace sfxgen {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1A\n";

// `start` is the position of the signature. `read_to` is set to how far the search has read.
std::optional<FoundStream> find_png_stream(ScanBuffer& input, Size start, Size& read_to,
                                           StreamCounts& counts);

struct PngData {
    Bytes stream;  // with zlib's header and checksum
    std::vector<Size> chunk_sizes;
    bool is_intact = true;
};

// `chunks` is a run of whole IDAT chunks.
PngData join_chunks(ByteView chunks);

}  // namespace sfxgen
