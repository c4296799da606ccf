#pragma once

#include "choice/selection.hpp"

namespace sfxgen {

// What each candidate would make of a block, going by a sample of it.
std::vector<Offer> estimate_offers(const RawBlocks& blocks, Size number,
                                   const PackOptions& options);

}  // namespace sfxgen
