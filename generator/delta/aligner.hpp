// Covers one page with copies. Each anchor proposes sources. A proposal grows both ways while it
// beats what covers those bytes so far, and replaces that if the gain repays a copy instruction.
#pragma once

#include <functional>

#include "codecs/modes.hpp"
#include "delta/anchors.hpp"
#include "delta/copy.hpp"
#include "delta/pages.hpp"

namespace sfxgen {

struct Range {
    Size start;
    Size end;
};

struct Alignment {
    const Pages& pages;
    const AnchorTable& table;
    const CopySearch& search;
    // The range around a place that may be copied from; empty if the place may not.
    std::function<Range(Size place)> source_range;
};

// Each hint is a proposal that needs no anchor.
Copies align_page(const Alignment& alignment, const Pages::Page& page,
                  std::span<const Anchor> anchors, std::span<const Copy> hints);

}  // namespace sfxgen
