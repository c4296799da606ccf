// Blocks share a decoder, and a decoder can outweigh what it saves. So blocks do not choose alone:
// a search finds the set of decoders that gives the whole output the least cost.
#pragma once

#include "choice/candidates.hpp"
#include "emit/emitter.hpp"

namespace sfxgen {

// What the output would total with one method alone.
struct Trial {
    const Method* method;
    Size total;
    bool is_estimate = false;
};

struct Choice {
    std::vector<Size> taken;  // for each block, the number of a candidate
    std::vector<Trial> trials;
    Size expected_total = 0;
};

// There is a trial for each of `methods`, and the content uses no other method where it has a
// choice.
Choice choose_decoders(const RawBlocks& blocks, const std::vector<Candidates>& candidates,
                       const Methods& methods, Rate rate, const Emitter& emitter);

}  // namespace sfxgen
