// Takes the place of update.hpp where the archive is no patch.
#pragma once

#include "programs/commands/run.hpp"

namespace sfx {

struct Patch {
    bool is_present;
};

constexpr String patch_help = "";

template <typename Links>
Cause read_patch(Patch& /*patch*/, Links& /*relation*/, Archive& /*archive*/) {
    return nullptr;
}

template <typename Links>
Cause finish_patch(Patch& /*patch*/, const Links& /*relation*/, const Archive& /*archive*/) {
    return nullptr;
}

template <typename Sources>
int perform_patch(Run& /*run*/, Patch& /*patch*/, Sources& /*supply*/) {
    return failure_status;
}

}  // namespace sfx
