#pragma once

#include "choice/block_plan.hpp"

namespace sfxgen {

// Cuts a run of other files where it holds much text, such as a program's names of symbols or its
// scripts. Another method suits those, and packs them far sooner.
std::vector<BlockRange> cut_out_text(const BlockRange& run, const Storage& storage);

}  // namespace sfxgen
