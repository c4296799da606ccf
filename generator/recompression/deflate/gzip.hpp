// The header of a gzip member (RFC 1952).
#pragma once

#include <optional>

#include "recompression/scan_buffer.hpp"

namespace sfxgen {

constexpr Size gzip_trailer_size = 8;

// `header` is the position of the mark 1F 8B. If a header follows, this finds the deflate stream.
std::optional<Size> find_gzip_data(ScanBuffer& input, Size header);

}  // namespace sfxgen
