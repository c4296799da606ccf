#pragma once

#include "decoders/stages/differences.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// The counterpart of sfx::decode_differences, whose `raw` is `target`. Throws unless that gives the
// target back.
Bytes encode_differences(const sfx::CopyTask& task, ByteView target);

}  // namespace sfxgen
