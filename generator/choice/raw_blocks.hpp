#pragma once

#include "choice/block_plan.hpp"

namespace sfxgen {

// The blocks of an archive before they are coded: those of the index, then those of the content.
class RawBlocks {
public:
    RawBlocks(ByteView index, const Content& content, const BlockLimits& limits)
        : index_(index),
          content_(content),
          stretches_(split_evenly({0, index.size(), ContentKind::binary}, limits.other)) {
        for (Stretch stretch : plan_blocks(content, limits)) {
            stretch.start += index.size();
            stretches_.push_back(stretch);
        }
    }

    Size count() const { return stretches_.size(); }
    Size index_size() const { return index_.size(); }
    Size total_size() const { return index_.size() + content_.size(); }
    const Stretch& operator[](Size number) const { return stretches_[number]; }
    bool is_index(Size number) const { return stretches_[number].start < index_.size(); }

    Bytes read(Size number) const {
        const Stretch& stretch = stretches_[number];
        if (is_index(number)) {
            const ByteView bytes = index_.subspan(stretch.start, stretch.size);
            return {bytes.begin(), bytes.end()};
        }
        return content_.read(stretch.start - index_.size(), stretch.size);
    }

private:
    ByteView index_;
    const Content& content_;
    std::vector<Stretch> stretches_;
};

}  // namespace sfxgen
