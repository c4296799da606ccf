#pragma once

#include "codecs/methods.hpp"

namespace sfxgen {

struct PackOptions {
    const Method* method = nullptr;  // null for auto
    Tuning tuning;
    Size threads = 1;
    bool show_progress = false;
    bool is_embedded = false;  // in a header, where a program waits for each resource
    bool recompresses = true;
    // Up to this size every candidate is tried in full. Above it, samples decide.
    Size exhaustive_limit = 2 * mib;
};

}  // namespace sfxgen
