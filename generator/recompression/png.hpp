// The deflate stream of a PNG file, which lies in chunks.
#pragma once

#include <optional>

#include "recompression/find.hpp"
#include "recompression/haystack.hpp"

namespace sfxgen {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1A\n";

// `start` is that of the signature. `read_to` is set to how far this has read.
std::optional<Find> find_png_stream(Haystack& haystack, Size start, Size& read_to);

struct PngData {
    Bytes stream;  // with zlib's header and checksum
    std::vector<Size> chunk_sizes;
    bool is_intact = true;
};

// `chunks` is a run of whole IDAT chunks.
PngData join_chunks(ByteView chunks);

}  // namespace sfxgen
