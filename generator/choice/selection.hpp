// A decoder can outweigh what it saves, so blocks are not coded each in its own best way. Instead
// the set of decoders is chosen that makes the finished output smallest.
#pragma once

#include "choice/raw_blocks.hpp"
#include "codecs/pack_options.hpp"
#include "emit/emitter.hpp"

namespace sfxgen {

// One way to code a block, and the size that it gives or is expected to.
struct Offer {
    Coding coding;
    Size size = 0;
    Size handicap = 0;  // counts against it in the choice, for being slow
    // Of an estimate.
    Size doubt = 0;        // how far off it may be, beside those of other methods
    Size sample_size = 0;  // packed
};

using Offers = std::vector<std::vector<Offer>>;  // for each block

// What the output would total with one method alone.
struct Trial {
    const Method* method;
    Size total;
    bool is_estimate;
};

struct Choice {
    std::vector<Size> taken;  // for each block, the number of an offer
    std::vector<Trial> trials;
    Size expected_total = 0;

    // Samples hide long repeats, and alike from each method that finds them. The real total tells
    // how much.
    std::vector<Trial> trials_beside(Size real_total) const;
};

Choice choose(const RawBlocks& blocks, const Offers& offers, const PackOptions& options,
              const Emitter& emitter);

}  // namespace sfxgen
