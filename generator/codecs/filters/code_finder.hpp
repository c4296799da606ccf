// Finds x86 code by its pairs of bytes. Unlike a file's header, that also works in the middle of a
// file, in a library or a tar, and for any format.
#pragma once

#include "decoders/filters/split.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

struct CodeRange {
    Size start;
    Size end;
    sfx::CodeKind kind;
};

// In order, without overlap.
std::vector<CodeRange> find_code(ByteView raw);

}  // namespace sfxgen
