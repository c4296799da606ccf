// Shapes the tree by which cm takes a byte apart into binary decisions.
#pragma once

#include <memory>

#include "decoders/cm_recipe.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// An empty recipe with the tree that needs the fewest decisions for these bytes. It keeps the
// values in order, so that digits, letters and near samples stay together.
std::unique_ptr<sfx::CmRecipe> recipe_with_tree_for(ByteView raw);

}  // namespace sfxgen
