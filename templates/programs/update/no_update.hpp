// Takes the place of update.hpp where the archive is no patch.
#pragma once

#include "programs/commands/run.hpp"

namespace sfx {

struct Patch {
    bool is_present;
};

constexpr String patch_help = "";

template <typename Instructions>
Cause read_patch(Patch& /*patch*/, Instructions& /*delta*/, Archive& /*archive*/) {
    return nullptr;
}

template <typename Instructions>
Cause finish_patch(Patch& /*patch*/, const Instructions& /*delta*/, const Archive& /*archive*/) {
    return nullptr;
}

template <typename Files>
void connect_patch(Patch& /*patch*/, Content& /*content*/, Files& /*files*/) {}

struct EarlierPatches {};

inline void read_older_versions(EarlierPatches& /*list*/, Patch& /*patch*/, Archive& /*archive*/) {}

template <typename Parts>
Cause open_earlier_patches(Parts& /*newest*/, Cause (* /*read_parts*/)(Parts& parts)) {
    return nullptr;
}

inline int perform_patch(Run& /*run*/, Patch& /*patch*/, bool /*is_upgrade*/) {
    return failure_status;
}

}  // namespace sfx
