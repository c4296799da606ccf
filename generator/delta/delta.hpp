// The content as literals and copy instructions. See templates/archive/delta/delta.hpp.
#pragma once

#include "decoders/stages/copy_task.hpp"
#include "delta/instructions.hpp"
#include "delta/matcher.hpp"

namespace sfxgen {

class Delta {
public:
    Delta(std::shared_ptr<const Pages> pages, Copies copies, Size threads);

    const Content& content() const { return pages_->content(); }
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
    Size window_size_;
    Instructions instructions_;
    std::vector<U32> checksums_;
};

// The counterpart of sfx::decode_differences, whose `raw` is `target`. Throws unless that gives the
// target back.
Bytes encode_differences(const sfx::CopyTask& task, ByteView target);

// Null unless the content repeats itself enough to repay a longer extractor.
std::unique_ptr<Delta> delta_within(const Content& content, const PackOptions& options);

}  // namespace sfxgen
