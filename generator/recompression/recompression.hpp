// The passes of recompression that an archive has, as one stage.
#pragma once

#include <set>

#include "recompression/pass.hpp"

namespace sfxgen {

class Recompression {
public:
    // Each pass has taken what the one before has stored.
    using Passes = std::vector<std::shared_ptr<const Pass>>;

    explicit Recompression(Passes passes) : passes_(std::move(passes)) {}

    const Passes& passes() const { return passes_; }
    Content stored() const { return passes_.back()->stored(); }

    // Those of the last pass come first.
    std::vector<Pass::StageBlock> blocks() const;
    // `start` counts over all blocks.
    Bytes read_block(Size start, Size size) const;

    Picoseconds time_to_undo() const;
    std::set<const Entry*> files_in_ranges() const;

private:
    Passes passes_;
};

}  // namespace sfxgen
