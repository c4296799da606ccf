#include "choice/content_blocks.hpp"

namespace sfxgen {

ContentBlocks::ContentBlocks(const Content& content, const Settings& settings,
                             const PackOptions& options, const OutputFile& output)
    : delta_(settings.delta),
      recompression_(settings.recompression),
      stored_(recompression_ ? recompression_->stored() : content) {
    const auto add = [&](Size block_size, ContentKind kind, const Stage* stage) {
        ranges_.push_back({size(), block_size, kind, stage});
    };
    std::vector<Size> cuts;
    for (const BlockRange& range : plan_blocks({stored_, delta_.get()}, options)) {
        cuts.push_back(range.start);
        add(range.size, range.kind, nullptr);
    }
    if (delta_) {
        differences_ = output.scratch();
        delta_->make_differences(cuts, options, [&](ByteView block) {
            differences_->write(block);
            add(block.size(), {}, &delta_->stage());
        });
    }
    recipes_start_ = size();
    if (recompression_) {
        for (const auto& [block_size, stage] : recompression_->blocks()) {
            add(block_size, {}, stage);
        }
    }
}

RawBlock ContentBlocks::read(const BlockRange& range) const {
    if (range.start >= recipes_start_) {
        return {recompression_->read_block(range.start - recipes_start_, range.size)};
    }
    if (!delta_) {
        return {stored_.read(range.start, range.size)};
    }
    const Instructions& instructions = delta_->instructions();
    if (range.stage != nullptr) {
        return {differences_->read_at(range.start - instructions.literal_size(), range.size)};
    }
    return {delta_->read_literals(range.start, range.size),
            instructions.gaps(range.start, range.size)};
}

}  // namespace sfxgen
