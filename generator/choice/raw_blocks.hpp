#pragma once

#include "choice/body.hpp"

namespace sfxgen {

// The blocks of an archive before they are coded: those of the index, then those of the body.
class RawBlocks {
public:
    RawBlocks(ByteView index, const Body& body, const PackOptions& options)
        : index_(index), body_(body), stretches_(plan_index_blocks(index.size(), options)) {
        for (Stretch stretch : body.stretches) {
            stretch.start += index.size();
            stretches_.push_back(stretch);
        }
    }

    Size count() const { return stretches_.size(); }
    Size index_size() const { return index_.size(); }
    Size total_size() const { return index_.size() + body_.size(); }
    const Stretch& operator[](Size number) const { return stretches_[number]; }
    bool is_index(Size number) const { return stretches_[number].start < index_.size(); }

    RawBlock read(Size number) const {
        const Stretch& stretch = stretches_[number];
        if (is_index(number)) {
            const ByteView bytes = index_.subspan(stretch.start, stretch.size);
            return {{bytes.begin(), bytes.end()}};
        }
        return body_.read({stretch.start - index_.size(), stretch.size, stretch.kind});
    }

private:
    ByteView index_;
    const Body& body_;
    std::vector<Stretch> stretches_;
};

}  // namespace sfxgen
