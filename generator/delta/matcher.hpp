// Finds the ranges of the content that are like earlier ones or like the base, however far
// apart. The result never depends on the number of threads.
#pragma once

#include "codecs/encoder.hpp"
#include "delta/copy.hpp"
#include "delta/pages.hpp"

namespace sfxgen {

struct MatchOptions {
    Effort effort = Effort::normal;
    Size threads = 1;
    bool show_progress = false;
    bool looks_within = true;  // the content, and not only at the base
    Copies hints;              // files that are probably like one of the base
    Copies spared;             // as targets: ranges of the base that nothing may come from
};

Copies find_copies(const Pages& pages, const MatchOptions& options);

}  // namespace sfxgen
