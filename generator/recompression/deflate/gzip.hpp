// The header of a gzip member (RFC 1952).
#pragma once

#include <optional>

#include "recompression/scan_buffer.hpp"

namespace sfxgen {

constexpr Size gzip_trailer_size = 8;

// Where the deflate stream begins, unless the bytes after the mark 1F 8B at `header` are no header.
std::optional<Size> find_gzip_data(ScanBuffer& input, Size header);

}  // namespace sfxgen
