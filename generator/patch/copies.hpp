// Finds the stretches of new content that the base already has, wherever in it they lie.
#pragma once

#include "patch/paged_bytes.hpp"

namespace sfxgen {

struct Copy {
    Size target;
    Size source;
    Size size;
};

// In rising order of target, without overlap.
std::vector<Copy> find_copies(PagedBytes& base, PagedBytes& content, bool show_progress);

}  // namespace sfxgen
