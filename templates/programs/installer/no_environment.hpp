// Takes the place of environment.hpp where the program gets no variables and no {app}.
#pragma once

#include "programs/installer/default_target.hpp"

namespace sfx {

inline Cause prepare_start_in(String /*folder*/, String* /*words*/, Size /*count*/,
                              const StoredCommand& /*environment*/) {
    return nullptr;
}

}  // namespace sfx
