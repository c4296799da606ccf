#pragma once

#include "input/entry.hpp"

namespace sfxgen {

// The index, before compression. It is laid out by column, since like fields compress best
// together.
Bytes write_index(const Entries& entries);

}  // namespace sfxgen
