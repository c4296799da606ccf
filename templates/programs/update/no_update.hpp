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

template <typename Copier, typename Files>
int perform_patch(Run& /*run*/, Patch& /*patch*/, const Copier& /*delta_stage*/, Files& /*files*/) {
    return failure_status;
}

}  // namespace sfx
