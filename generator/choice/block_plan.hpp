// Cuts the content into blocks. The cuts depend on the input alone, never on the number of threads.
#pragma once

#include "input/content.hpp"

namespace sfxgen {

struct Stretch {
    Size start;
    Size size;
    ContentKind kind;
};

std::vector<Stretch> plan_blocks(const Content& content, Size largest_block);

// Equal parts, none above `largest`.
std::vector<Stretch> split_evenly(const Stretch& whole, Size largest);

}  // namespace sfxgen
