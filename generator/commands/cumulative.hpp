// Chains the bases of a cumulative patch. See templates/programs/update/earlier_patches.hpp.
#pragma once

#include "commands/patching.hpp"

namespace sfxgen {

// `settings` are those of the patch from the newest base, with its stages.
std::vector<std::shared_ptr<const EarlierPatch>> earlier_patches_for(const Command& command,
                                                                     const Bases& bases,
                                                                     const Entries& entries,
                                                                     const Settings& settings,
                                                                     const OutputFile& output);

}  // namespace sfxgen
