// The counterpart of sfx::decode_split.
#pragma once

#include <optional>

#include "decoders/decoder.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// 0 if there is enough code or table in the bytes; the true parameter is known only afterwards.
std::optional<Size> detect_split(ByteView raw);
Bytes apply_split(ByteView raw, Size parameter, const sfx::Gap* gaps);

}  // namespace sfxgen
