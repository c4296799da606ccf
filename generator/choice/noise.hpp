// Tests that look at a whole block at about the speed of a copy.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

// About how many bytes repeat earlier ones of the block, however far back. It is meant for bytes
// that look random, in which a sample cannot show repeats.
Size repeated_bytes(ByteView raw);

// Whether no method could gain: all byte values are equally common everywhere, also as differences,
// and nothing repeats.
bool is_noise(ByteView raw);

}  // namespace sfxgen
