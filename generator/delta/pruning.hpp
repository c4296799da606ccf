// Drops the copies that would cost an extractor too much memory or time. Their bytes become new
// ones, which is always safe.
#pragma once

#include "delta/copy.hpp"

namespace sfxgen {

// An extractor holds them all at once.
constexpr Size most_copies = 500'000;

void keep_longest(Copies& copies);

// A window that copies from an earlier one has to decode that block again, so it keeps only the
// blocks that give it much. That also holds the time to extract in proportion to the content.
void drop_costly_sources(Copies& copies, Size base_size, Size window_size);

}  // namespace sfxgen
