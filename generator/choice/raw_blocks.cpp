#include "choice/raw_blocks.hpp"

#include "container/index_writer.hpp"

namespace sfxgen {

RawBlocks::RawBlocks(const Entries& entries, const Content& content, Settings settings,
                     const PackOptions& options, const OutputFile& output)
    : settings_(std::move(settings)), input_size_(content.size()) {
    contents_.emplace_back(content, settings_, options, output);
    std::vector<Size> earlier_counts;
    for (const auto& earlier : settings_.earlier_patches) {
        const auto added = contents_.emplace(contents_.begin() + 1, *earlier->content,
                                             earlier->settings, options, output);
        earlier_counts.push_back(added->ranges().size());
    }
    index_ = write_index(entries, settings_, earlier_counts);
    ranges_ = plan_index_blocks(index_.size(), options);
    own_count_ = ranges_.size() + contents_[0].ranges().size();
    for (const ContentBlocks& blocks : contents_) {
        for (const BlockRange& range : blocks.ranges()) {
            ranges_.push_back({total_size(), range.size, range.kind, range.stage});
        }
    }
}

bool RawBlocks::is_inflated() const {
    // A few megabytes pack within seconds, however small the input was.
    return contents_[0].stored_size() > std::max(input_size_ * 3 / 2, 2 * small_input);
}

RawBlock RawBlocks::read(const BlockRange& range) const {
    if (range.start < index_.size()) {
        const ByteView bytes = ByteView(index_).subspan(range.start, range.size);
        return {{bytes.begin(), bytes.end()}};
    }
    Size start = range.start - index_.size();
    auto blocks = contents_.begin();
    for (; start >= blocks->size(); ++blocks) {
        start -= blocks->size();
    }
    return blocks->read({start, range.size, range.kind, range.stage});
}

Size RawBlocks::memory_to_encode() const {
    const Size largest = std::ranges::max(ranges_, {}, &BlockRange::size).size;
    // The hash table of cm, and the match tree of lza or lzr with the copies of the block.
    return std::min(largest * 512, 64 * mib) + largest * 16;
}

}  // namespace sfxgen
