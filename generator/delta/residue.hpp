// The content as a chain of links, and the bytes that no copy covers. The terms are those of
// templates/archive/delta/links.hpp.
#pragma once

#include "archive/delta/links.hpp"
#include "delta/copy.hpp"
#include "delta/pages.hpp"

namespace sfxgen {

class Residue {
public:
    Residue(const Copies& copies, Size base_size, Size content_size);
    Residue(const Residue&) = delete;
    Residue& operator=(const Residue&) = delete;

    Size size() const { return links_.back().residue; }
    // With no units and no checksums.
    const sfx::Relation& chain() const { return chain_; }
    std::span<const sfx::Link> links() const { return std::span(links_).first(chain_.link_count); }

    // How many new bytes come before this place in the content.
    Size before(Size position) const;
    Size supply_place(Size place) const;

    Bytes read(const Pages& pages, Size start, Size size) const;
    std::vector<sfx::Gap> gaps(Size start, Size size) const;

private:
    std::vector<sfx::Link> links_;
    sfx::Relation chain_{};
};

}  // namespace sfxgen
