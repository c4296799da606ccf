// Codes how approximate copies differ from their sources.
#pragma once

#include "codecs/methods.hpp"
#include "decoders/stages/copy_task.hpp"

namespace sfxgen {

// The counterpart of the stage's decoder, whose `raw` is `target`. Throws unless that gives the
// target back.
Bytes encode_differences(const Stage& stage, const sfx::CopyTask& task, ByteView target);

Bytes encode_quick_differences(const sfx::CopyTask& task, ByteView target);

}  // namespace sfxgen
