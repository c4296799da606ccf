// Shapes the tree by which cm takes a byte apart into binary decisions.
#pragma once

#include "decoders/cm_recipe.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// Sets the splits that need the fewest decisions for these bytes. The tree keeps the values in
// order, so that digits, letters and near samples stay together.
void shape_byte_tree(ByteView raw, sfx::CmRecipe& recipe);

}  // namespace sfxgen
