// Reads text files in the encodings and line endings that editors produce.
#pragma once

#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

// Reads a file or pipe, drops any byte-order mark, converts line ends to LF, and converts UTF-16
// and UTF-32 to UTF-8. Throws if the file is larger than `limit` or is not text.
std::string read_text_file(const std::string& path, Size limit);

// Returns valid UTF-8 unchanged, and converts anything else from Windows-1252.
std::string as_utf8(const std::string& text);

}  // namespace sfxgen
