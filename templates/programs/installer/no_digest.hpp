// Takes the place of digest.hpp where no SHA-256 follows the container.
#pragma once

#include "archive/archive.hpp"

namespace sfx {

inline Cause check_digest(Archive& /*archive*/, Text& /*hex*/, bool /*compares*/) {
    return damaged;
}

}  // namespace sfx
