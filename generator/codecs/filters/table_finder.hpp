// Finds columns of rising numbers and the records of .eh_frame, by their bytes alone.
#pragma once

#include "decoders/filters/tables.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// Of the bytes from `start` to `end`. They rise by their start, and no byte is in two.
std::vector<sfx::Table> find_tables(ByteView raw, Size start, Size end);

}  // namespace sfxgen
