// Text as people save it.
#pragma once

#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

// The text of a file or pipe without its byte-order mark, with plain line ends, and as UTF-8 if it
// was UTF-16 or UTF-32. Throws if it is larger than the limit, or no text.
std::string read_text_file(const std::string& path, Size limit);

// The text itself if it is UTF-8, and otherwise what it says as Windows-1252.
std::string as_utf8(const std::string& text);

}  // namespace sfxgen
