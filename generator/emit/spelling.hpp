// The payload as the inside of a C++ initialiser list.
#pragma once

#include "container/payload.hpp"

namespace sfxgen {

enum class Spelling { literals, byte_array };

Size spelled_size(Spelling spelling, Size payload_size);
void write_spelled(Spelling spelling, const Payload& payload, File& output);

}  // namespace sfxgen
