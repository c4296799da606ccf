// The entries and the central directory of a zip file.
#pragma once

#include <optional>

#include "recompression/found_stream.hpp"
#include "recompression/scan_buffer.hpp"

namespace sfxgen {

constexpr Size zip_header_mark = 0x04034B50;
constexpr Size zip_record_mark = 0x02014B50;

// Of a record in the directory, with its name, extra field and comment.
Size full_record_size(const Byte* record);

// Where the entry's deflate stream begins. An entry that is encrypted, or compressed in another
// way, is counted.
std::optional<Size> find_zip_data(ScanBuffer& input, Size header, StreamCounts& counts);

// `start` is the position of the first record. `read_to` is set to how far the search has read.
std::optional<FoundStream> find_zip_directory(ScanBuffer& input, Size start, Size& read_to);

}  // namespace sfxgen
