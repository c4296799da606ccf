// Finds the ranges of the content that are like earlier ones or like the base, however far
// apart. The result never depends on the number of threads.
#pragma once

#include "codecs/modes.hpp"
#include "delta/copy.hpp"
#include "delta/pages.hpp"

namespace sfxgen {

// What a patch knows of its base.
struct BaseGuide {
    Copies hints;   // files that are probably like a file of the base
    Copies spared;  // their targets are ranges of the base that nothing may be copied from
};

// With a classic method, only the base is searched.
Copies find_copies(const Pages& pages, const PackOptions& options, const BaseGuide& guide = {});

// An extractor holds all copy instructions in memory at once.
constexpr Size most_copies = 500'000;
// Drops all but the longest. The bytes of a dropped copy become literals, which is always safe.
void keep_longest(Copies& copies);

// A window that copies from an earlier one has to decode that block again, so it keeps only the
// blocks that give it much. That also holds the time to extract in proportion to the content.
void drop_costly_sources(Copies& copies, Size base_size, Size window_size);

}  // namespace sfxgen
