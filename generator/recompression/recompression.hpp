// The content with its deflate streams undone. See
// templates/archive/recompression/recompression.hpp.
#pragma once

#include "archive/recompression/recompression.hpp"
#include "codecs/modes.hpp"
#include "input/splice.hpp"
#include "recompression/range.hpp"
#include "support/output_file.hpp"

namespace sfxgen {

class Recompression {
public:
    struct StageBlock {
        Size size;
        const Stage* stage;
    };

    // `older` is null unless this is for a patch.
    Recompression(const Content& content, FoundStreams streams, const OlderStreams* older,
                  const PackOptions& options, const OutputFile& output);

    const std::vector<sfx::RecompressedRange>& ranges() const { return ranges_; }

    Content stored() const { return stored_.content(); }

    // The recipes and pictures, end to end.
    const std::vector<StageBlock>& blocks() const { return blocks_; }
    Bytes read_blocks(Size start, Size size) const { return block_file_.read_at(start, size); }

    Picoseconds time_to_undo() const;

    // Whether recompression lowers the cost. `decoder_size` is slow, so it is called only if its
    // answer could matter.
    bool pays(Rate rate, const std::function<Size()>& decoder_size) const;

private:
    void add(Size start, Size size, ExpandedRange expanded);

    Content content_;
    Splice stored_;
    File block_file_;
    std::vector<sfx::RecompressedRange> ranges_;
    std::vector<StageBlock> blocks_;
    Size streams_size_ = 0;
    Size record_count_ = 0;
    Size older_plain_size_;
};

// Whether the streams are large enough to repay any decoder.
bool are_worth_trying(const FoundStreams& streams);

}  // namespace sfxgen
