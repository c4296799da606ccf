// The content as new bytes and copies. See templates/archive/delta/links.hpp.
#pragma once

#include "delta/matcher.hpp"
#include "delta/residue.hpp"

namespace sfxgen {

class Relation {
public:
    Relation(std::shared_ptr<const Pages> pages, Copies copies, Size threads);

    const Content& content() const { return pages_->content(); }
    Size window_size() const { return window_size_; }
    const Residue& residue() const { return residue_; }
    const std::vector<U32>& checksums() const { return checksums_; }  // of each stretch

    Bytes read_residue(Size start, Size size) const { return residue_.read(*pages_, start, size); }

    // Hands on the blocks of differences in their order, each verified. `cuts` are the starts of
    // the residue's blocks.
    void make_differences(const std::vector<Size>& cuts, Size threads, bool show_progress,
                          const std::function<void(ByteView)>& consume) const;

private:
    Bytes differences_for(const sfx::Relation& chain, Size window, Size unit) const;

    std::shared_ptr<const Pages> pages_;
    Size window_size_;
    Residue residue_;
    std::vector<U32> checksums_;
};

// Null unless the content repeats itself enough to repay a longer extractor.
std::unique_ptr<Relation> relate_within(const Content& content, const Matching& matching);

}  // namespace sfxgen
