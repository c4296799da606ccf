#include "delta/residue.hpp"

namespace sfxgen {

Residue::Residue(const Copies& copies, Size base_size, Size content_size) : links_(1) {
    const auto add = [&](Size target, Size source, Size size, bool is_approximate) {
        sfx::Link& link = links_.back();
        link = {link.target, link.residue, source, target - link.target, size, is_approximate};
        links_.push_back({target + size, link.residue + link.new_size, 0, 0, 0, false});
    };
    for (const Copy& copy : copies) {
        add(copy.target - base_size, copy.source, copy.size, copy.is_approximate);
    }
    if (links_.back().target < content_size) {
        add(content_size, 0, 0, false);
    }
    chain_.base_size = base_size;
    chain_.links = links_.data();
    chain_.link_count = links_.size() - 1;
    for (sfx::Link& link : links_) {
        link.source = link.copy_size > 0 ? supply_place(link.source) : 0;
    }
}

Size Residue::before(Size position) const {
    const sfx::Link& link = *chain_.link_at(position, false);
    return link.residue + std::min(position - link.target, link.new_size);
}

Size Residue::supply_place(Size place) const {
    return place < chain_.base_size ? place : chain_.base_size + before(place - chain_.base_size);
}

Bytes Residue::read(const Pages& pages, Size start, Size size) const {
    Bytes bytes;
    bytes.reserve(size);
    for (const sfx::Link* link = chain_.link_at(start, true); bytes.size() < size; ++link) {
        const Size skipped = start + bytes.size() - link->residue;
        pages.append_to(bytes, chain_.base_size + link->target + skipped,
                        std::min(link->new_size - skipped, size - bytes.size()));
    }
    return bytes;
}

std::vector<sfx::Gap> Residue::gaps(Size start, Size size) const {
    std::vector<sfx::Gap> gaps(chain_.gap_count(start, size));
    chain_.find_gaps(start, gaps.data(), gaps.size());
    return gaps;
}

}  // namespace sfxgen
