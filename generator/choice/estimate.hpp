// What codings will make of a block that is too large to try them all on.
#pragma once

#include "choice/selection.hpp"

namespace sfxgen {

// From samples.
std::vector<Offer> estimate_offers(const RawBlocks& blocks, Size number,
                                   const PackOptions& options);

// That of the strongest method, which is too slow to sample with every filter, given the others.
Offer strongest_offer(const RawBlock& raw, const std::vector<Offer>& offers, const Tuning& tuning);

// On filtered samples the methods end within a few percent of each other. If those are at most a
// third of the payload, that is about 1% of it, which does not repay a slow method.
void spare_time_on_samples(Offers& offers);

// The best offer of another method, if the samples cannot tell that it is worse than this one.
const Offer* rival_of(const Offer& taken, const std::vector<Offer>& offers);

// A size that the offer is unlikely to get below. A quick method packs all of the block for this,
// since samples hide long repeats.
Size least_likely_size(const Offer& offer, const RawBlock& raw, const Tuning& tuning);

}  // namespace sfxgen
