// Takes the place of cumulative.hpp where a patch has one base, and no name for its version.
#pragma once

#include "programs/update/applying.hpp"

namespace sfx {

struct EarlierPatches {};

inline void read_older_versions(EarlierPatches& /*list*/, Patch& /*patch*/, Archive& /*archive*/) {}

template <typename Parts>
Cause open_earlier_patches(Parts& /*newest*/, Cause (* /*read_parts*/)(Parts& parts)) {
    return nullptr;
}

inline void describe_older_versions(Run& /*run*/, const Patch& /*patch*/) {}

inline int use_any_base(Run& run, Patch& patch) {
    auto* update = allocate_array<Update>(1);  // an abandoned job may still use it
    return update != nullptr ? use_base(run, *update, patch) : run.fail_for(out_of_memory);
}

}  // namespace sfx
