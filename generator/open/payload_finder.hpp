// Finds the container inside an archive of any form, without running or compiling anything.
#pragma once

#include <optional>

#include "support/file.hpp"

namespace sfxgen {

// Where the container begins in an executable, a shell archive or a bare container; else nothing.
std::optional<Size> find_binary_payload(const File& archive);

// The bytes that emitted source encodes, however it has been reformatted since; nothing if the text
// has no payload.
std::optional<Bytes> read_source_payload(std::string_view text);

}  // namespace sfxgen
