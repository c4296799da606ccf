// Finds x86 code by its pairs of bytes. Unlike a file's header, that also works in the middle of a
// file, in a library or a tar, and for any format.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

struct CodeStretch {
    Size start;
    Size end;
    bool is_64_bit;
};

// In order, without overlap.
std::vector<CodeStretch> find_code(ByteView raw);

}  // namespace sfxgen
