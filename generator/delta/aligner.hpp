// Covers one page with copies. Each anchor proposes sources; a proposal grows both ways for as long
// as it does better than what covers those bytes so far, and takes them over if that repays a link.
#pragma once

#include <functional>

#include "delta/anchors.hpp"
#include "delta/copy.hpp"
#include "delta/pages.hpp"

namespace sfxgen {

struct Range {
    Size start;
    Size end;
};

// What a copy must be worth, as in proposal.hpp.
struct InstructionCosts {
    Size from_base;
    Size from_afar;
};

struct Alignment {
    const Pages& pages;
    const AnchorTable& table;
    Size key_size;
    InstructionCosts costs;
    bool may_differ;   // from its source; a copy of text never does
    Size page_budget;  // of sources that one page may look at
    // The range around a place that may be copied from; empty if the place may not.
    std::function<Range(Size place)> source_range;
};

// Each hint is a proposal that needs no anchor.
Copies align_page(const Alignment& alignment, const Pages::Page& page,
                  std::span<const Anchor> anchors, std::span<const Copy> hints);

}  // namespace sfxgen
