#pragma once

#include "codecs/byte_costs.hpp"

namespace sfxgen {

struct Shortened {
    Bytes text;
    Byte escape;
};

// The counterpart of sfx::restore_repeats.
Shortened remove_repeats(ByteView raw);

// From the costs of the shortened text, those of the bytes that it stands for.
ByteCosts costs_with_repeats(const Shortened& shortened, const ByteCosts& costs);

}  // namespace sfxgen
