// Shapes the tree by which cm takes a byte apart into binary decisions.
#pragma once

#include <memory>

#include "decoders/methods/cm_setup.hpp"
#include "support/bytes.hpp"

namespace sfxgen {

// An empty setup with the tree that needs the fewest decisions for these bytes. It keeps the
// values in order, so that digits, letters and near samples stay together.
std::unique_ptr<sfx::CmSetup> setup_with_tree_for(ByteView raw);

}  // namespace sfxgen
