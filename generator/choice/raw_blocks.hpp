#pragma once

#include "choice/body.hpp"

namespace sfxgen {

// The blocks of an archive before they are coded: those of the index, then those of the body.
class RawBlocks {
public:
    RawBlocks(ByteView index, const Body& body, const PackOptions& options)
        : index_(index), body_(body), ranges_(plan_index_blocks(index.size(), options)) {
        for (BlockRange range : body.ranges) {
            range.start += index.size();
            ranges_.push_back(range);
        }
    }

    Size count() const { return ranges_.size(); }
    Size index_size() const { return index_.size(); }
    Size total_size() const { return index_.size() + body_.size(); }
    const BlockRange& operator[](Size number) const { return ranges_[number]; }
    bool is_index(Size number) const { return ranges_[number].start < index_.size(); }

    RawBlock read(Size number) const {
        const BlockRange& range = ranges_[number];
        if (is_index(number)) {
            const ByteView bytes = index_.subspan(range.start, range.size);
            return {{bytes.begin(), bytes.end()}};
        }
        return body_.read({range.start - index_.size(), range.size, range.kind});
    }

private:
    ByteView index_;
    const Body& body_;
    std::vector<BlockRange> ranges_;
};

}  // namespace sfxgen
