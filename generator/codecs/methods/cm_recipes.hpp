// The sets of contexts that the cm encoder knows. They travel in the stream, so they can change
// without a change of format.
#pragma once

#include "decoders/cm.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// Those that are worth a trial on this data.
std::vector<sfx::CmRecipe> likely_recipes(ByteView raw);

}  // namespace sfxgen
