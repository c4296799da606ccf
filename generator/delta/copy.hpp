#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

// Places count through the base, if there is one, and then the content.
struct Copy {
    Size target;
    Size source;
    Size size;
    bool is_approximate;

    Size end() const { return target + size; }
    Size distance() const { return target - source; }
};

// In rising order of target, without overlap. No source overlaps a target.
using Copies = std::vector<Copy>;

}  // namespace sfxgen
