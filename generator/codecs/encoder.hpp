// What every encoder looks like. Each has a file here, and its bit layout opens its decoder's file
// in templates/decoders/.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

enum class Effort { fast, normal, best };

struct Tuning {
    Effort effort = Effort::normal;
};

// `raw` has at least one byte, and no more than the method's block size. The result depends on the
// arguments alone.
using Encoder = Bytes(ByteView raw, const Tuning& tuning);

}  // namespace sfxgen
