// The content with its deflate streams undone. See templates/archive/recompression/parcels.hpp.
#pragma once

#include "archive/recompression/parcels.hpp"
#include "codecs/pack_options.hpp"
#include "input/splice.hpp"
#include "recompression/parcel.hpp"
#include "support/output_file.hpp"

namespace sfxgen {

class Wrapping {
public:
    struct StageBlock {
        Size size;
        ContentKind kind;
    };

    // `older` is null unless this is for a patch.
    Wrapping(const Content& content, Finds finds, const OlderStreams* older,
             const PackOptions& options, const OutputFile& output);

    const std::vector<sfx::Parcel>& parcels() const { return parcels_; }

    Content stored() const { return stored_.content(); }

    // The recipes and pictures, end to end.
    const std::vector<StageBlock>& blocks() const { return blocks_; }
    Bytes read_blocks(Size start, Size size) const { return block_file_.read_at(start, size); }

    // Whether the payload is likely to be smaller by more than `cost` says. That is asked only if
    // it could matter.
    bool saves_more_than(const std::function<Size()>& cost) const;

private:
    void add(Size start, Size size, U32 checksum, Unwrapped unwrapped);

    Content content_;
    Splice stored_;
    File block_file_;
    std::vector<sfx::Parcel> parcels_;
    std::vector<StageBlock> blocks_;
    Size streams_size_ = 0;
    Size record_count_ = 0;
    Size older_plain_size_;
};

// Whether the options want streams to be looked for. The classic methods are there to be compared.
bool looks_for_streams(const PackOptions& options);

// Whether these are enough to repay any decoder.
bool are_worth_trying(const Finds& finds);

}  // namespace sfxgen
