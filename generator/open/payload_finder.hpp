// Finds the container inside an archive of any form, without running or compiling anything.
#pragma once

#include <optional>

#include "support/file.hpp"

namespace sfxgen {

struct SourcePayload {
    Bytes bytes;   // a container, or the payload of the C form
    Bytes stored;  // the end of a header's content, which lies outside its container
};

// Where the container begins in an executable, a shell archive or a bare container; else nothing.
std::optional<Size> find_binary_payload(const File& archive);

// The bytes that emitted source encodes, however it has been reformatted since; nothing if the text
// has no payload.
std::optional<SourcePayload> read_source_payload(std::string_view text);

}  // namespace sfxgen
