// Takes the place of update.hpp where the archive is no patch.
#pragma once

#include "extractor/run.hpp"

namespace sfx {

struct Patch {
    bool is_present;
};

constexpr String patch_help = "";

inline Cause read_patch(Patch& /*patch*/, Archive& /*archive*/) {
    return nullptr;
}

inline Cause check_stored_size(Patch& /*patch*/, const Archive& archive) {
    return archive.stored_size == archive.content_size ? nullptr : damaged;
}

inline int perform_patch(Run& /*run*/, Patch& /*patch*/) {
    return failure_status;
}

}  // namespace sfx
