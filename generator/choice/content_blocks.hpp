// The blocks of one content before they are encoded: the content or its literals, and then the side
// data of each stage.
#pragma once

#include "choice/block_plan.hpp"
#include "container/archive_settings.hpp"
#include "container/packed_block.hpp"

namespace sfxgen {

class ContentBlocks {
public:
    // Cuts what the stages leave of the content, and codes the differences of approximate copies.
    ContentBlocks(const Content& content, const Settings& settings, const PackOptions& options,
                  const OutputFile& output);

    const std::vector<BlockRange>& ranges() const { return ranges_; }  // end to end, from 0
    Size size() const { return ranges_.empty() ? 0 : ranges_.back().start + ranges_.back().size; }
    Size stored_size() const { return stored_.size(); }

    // Reads a block or a part of one. Safe on several threads.
    RawBlock read(const BlockRange& range) const;

private:
    std::shared_ptr<const Delta> delta_;
    std::shared_ptr<const Recompression> recompression_;
    Content stored_;
    std::optional<File> differences_;
    Size recipes_start_ = 0;
    std::vector<BlockRange> ranges_;
};

}  // namespace sfxgen
