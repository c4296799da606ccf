// One pass of recompression: content with the streams of one format undone. See
// templates/archive/recompression/recompression.hpp.
#pragma once

#include <optional>

#include "archive/recompression/recompression.hpp"
#include "codecs/modes.hpp"
#include "input/splice.hpp"
#include "recompression/found_stream.hpp"
#include "support/output_file.hpp"

namespace sfxgen {

// What stands for a recompressed range, which the extractor rebuilds as a whole.
struct ExpandedRange {
    Bytes plain;
    Bytes recipe;
    Bytes pictures;
    U32 checksum = 0;  // of the real bytes
    Size rows_size = 0;
    Size nested_size = 0;

    // What tells whether the pass pays.
    Size streams_size = 0;  // of the outermost streams that were expanded
    Size record_count = 0;  // of zip directories
    Size jpeg_size = 0;     // of the JPEG streams that have come to light in the plain bytes
    Size block_count = 0;   // of JPEG streams
    Size gain = 0;          // in bytes, where it has been measured
};

// Whether the decoders rebuild exactly the bytes `real`.
bool rebuilds(const sfx::Decoder& decoder, const ExpandedRange& range, ByteView real);

// The range with its checksum, if it has recompressed streams, keeps to the limits and is rebuilt.
// Otherwise its streams are counted as left.
std::optional<ExpandedRange> verified(const sfx::Decoder& decoder, ExpandedRange range,
                                      ByteView real, StreamCounts& counts);

struct RangeJob {
    Size start;
    Size size;
    // Takes the range's bytes, and one more if there is one.
    std::function<std::optional<ExpandedRange>(ByteView bytes, StreamCounts& counts)> expand;
};

class Pass {
public:
    struct StageBlock {
        Size size;
        const Stage* stage;
    };

    // `counts` gets what becomes of the streams.
    Pass(const Content& content, const Stage& stage, const std::string& title,
         const std::vector<RangeJob>& jobs, const PackOptions& options, const OutputFile& output,
         StreamCounts& counts);

    const Stage& stage() const { return *stage_; }
    const Content& input() const { return input_; }
    Content stored() const { return stored_.content(); }
    const std::vector<sfx::RecompressedRange>& ranges() const { return ranges_; }

    // The recipes and pictures, end to end.
    const std::vector<StageBlock>& blocks() const { return blocks_; }
    const File& block_file() const { return block_file_; }

    // The figures of all ranges, added up.
    const ExpandedRange& sums() const { return sums_; }
    Picoseconds time_to_undo() const;

private:
    void add(Size start, Size size, ExpandedRange expanded);

    const Stage* stage_;
    Content input_;
    Splice stored_;
    File block_file_;
    std::vector<sfx::RecompressedRange> ranges_;
    std::vector<StageBlock> blocks_;
    ExpandedRange sums_;
};

}  // namespace sfxgen
