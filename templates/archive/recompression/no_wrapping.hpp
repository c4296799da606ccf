// Takes the place of wrapped_content.hpp where the content is stored as it is.
#pragma once

#include "archive/content.hpp"

namespace sfx {

struct Wrapping {};

inline void read_wrapping(Wrapping& /*wrapping*/, Archive& /*archive*/) {}

inline Cause finish_wrapping(Wrapping& /*wrapping*/, const Archive& /*archive*/) {
    return nullptr;
}

inline const Archive& stored_view(const Wrapping& /*wrapping*/, const Archive& archive) {
    return archive;
}

inline void use_wrapping(Content& /*content*/, Wrapping& /*wrapping*/) {}

}  // namespace sfx
