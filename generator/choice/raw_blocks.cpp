#include "choice/raw_blocks.hpp"

#include "container/index_writer.hpp"

namespace sfxgen {

RawBlocks::RawBlocks(const Entries& entries, const Content& content, Settings settings,
                     const PackOptions& options, const OutputFile& output)
    : settings_(std::move(settings)),
      index_(write_index(entries, settings_)),
      input_size_(content.size()),
      stored_(settings_.recompression ? settings_.recompression->stored() : content),
      ranges_(plan_index_blocks(index_.size(), options)) {
    const Delta* delta = settings_.delta.get();
    const auto add = [&](Size size, ContentKind kind, const Stage* stage) {
        ranges_.push_back({total_size(), size, kind, stage});
    };
    std::vector<Size> cuts;
    for (const BlockRange& range : plan_blocks({stored_, delta}, options)) {
        cuts.push_back(range.start);
        add(range.size, range.kind, nullptr);
    }
    if (delta != nullptr) {
        differences_ = output.scratch();
        delta->make_differences(cuts, options, [&](ByteView block) {
            differences_->write(block);
            add(block.size(), {}, &delta->stage());
        });
    }
    recipes_start_ = total_size();
    if (settings_.recompression) {
        for (const auto& [size, stage] : settings_.recompression->blocks()) {
            add(size, {}, stage);
        }
    }
}

bool RawBlocks::is_inflated() const {
    // A few megabytes pack within seconds, however small the input was.
    return stored_.size() > std::max(input_size_ * 3 / 2, 2 * small_input);
}

RawBlock RawBlocks::read(const BlockRange& range) const {
    if (range.start < index_.size()) {
        const ByteView bytes = ByteView(index_).subspan(range.start, range.size);
        return {{bytes.begin(), bytes.end()}};
    }
    if (range.start >= recipes_start_) {
        return {settings_.recompression->read_blocks(range.start - recipes_start_, range.size)};
    }
    const Size start = range.start - index_.size();
    if (!settings_.delta) {
        return {stored_.read(start, range.size)};
    }
    const Instructions& instructions = settings_.delta->instructions();
    if (range.stage != nullptr) {
        return {differences_->read_at(start - instructions.literal_size(), range.size)};
    }
    return {settings_.delta->read_literals(start, range.size),
            instructions.gaps(start, range.size)};
}

Size RawBlocks::memory_to_encode() const {
    const Size largest = std::ranges::max(ranges_, {}, &BlockRange::size).size;
    // The hash table of cm, and the match tree of lza or lzr with the copies of the block.
    return std::min(largest * 512, 64 * mib) + largest * 16;
}

}  // namespace sfxgen
