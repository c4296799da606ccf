// Estimates what a coding makes of a block that is too large to encode in every way.
//
// The coding packs an excerpt, and the result is scaled up. An excerpt hides long repeats, so for
// the methods that find them the scale comes from a probe: lzh, at its quickest, packs both the
// excerpt and the whole block.
#pragma once

#include "choice/candidates.hpp"

namespace sfxgen {

// Fills in the candidates. Unless `probes` is set, most sizes grow in proportion to the bytes.
Candidates estimate(Candidates candidates, const RawBlock& raw, Size excerpt_size,
                    const Tuning& tuning, bool probes);

}  // namespace sfxgen
