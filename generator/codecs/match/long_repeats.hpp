#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

struct Shortened {
    Bytes text;
    Byte escape;
};

// The counterpart of sfx::restore_repeats.
Shortened remove_repeats(ByteView raw);

}  // namespace sfxgen
