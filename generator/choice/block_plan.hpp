// Cuts the content into blocks. The cuts depend on the input alone, never on the number of threads.
#pragma once

#include "input/content.hpp"

namespace sfxgen {

struct Stretch {
    Size start;
    Size size;
    ContentKind kind;
};

// The largest blocks. Text has its own, since the method that suits it is quick and gains much
// from a long block.
struct BlockLimits {
    Size text;
    Size other;
};

std::vector<Stretch> plan_blocks(const Content& content, const BlockLimits& limits);

// Equal parts, none above `largest`; if several, an even number, to keep a pair of cores busy.
std::vector<Stretch> split_evenly(const Stretch& whole, Size largest);

}  // namespace sfxgen
