// The content as literals and copy instructions. See templates/archive/delta/delta.hpp.
#pragma once

#include "delta/instructions.hpp"
#include "delta/matcher.hpp"

namespace sfxgen {

class Delta {
public:
    Delta(std::shared_ptr<const Pages> pages, Copies copies, const PackOptions& options);

    const Content& content() const { return pages_->content(); }
    const Stage& stage() const { return stage_; }  // that codes the differences
    Size window_size() const { return window_size_; }
    const Instructions& instructions() const { return instructions_; }
    const std::vector<U32>& checksums() const { return checksums_; }  // of each range

    Bytes read_literals(Size start, Size size) const;

    // Hands on the blocks of differences in their order, each verified. `cuts` are the starts of
    // the blocks of literals.
    void make_differences(const std::vector<Size>& cuts, const PackOptions& options,
                          const std::function<void(ByteView)>& consume) const;

private:
    Bytes differences_for(const sfx::Delta& table, Size window, Size segment) const;

    std::shared_ptr<const Pages> pages_;
    const Stage& stage_;
    Size window_size_;
    Instructions instructions_;
    std::vector<U32> checksums_;
};

// Null unless the content repeats itself enough to repay a longer extractor.
std::unique_ptr<Delta> delta_within(const Content& content, const PackOptions& options);

}  // namespace sfxgen
