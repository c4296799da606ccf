// Measures deflate streams and expands them.
#pragma once

#include "decoders/deflate/deflate_reader.hpp"
#include "recompression/found_stream.hpp"
#include "recompression/scan_buffer.hpp"

namespace sfxgen {

struct Measured {
    std::vector<Segment> segments;  // none unless the stream is whole and valid
    Size end = 0;                   // of the stream, or of what was read in vain
};

// Cuts the stream into segments of about `segment_size` plain bytes, as yet without history. The
// time depends on the size of the stream alone.
Measured measure_stream(ScanBuffer& input, Size start, Size segment_size);

// Returns the history and the plain bytes of the segment at the start of `data`. Throws if the
// segment has changed since it was measured.
Bytes inflate(ByteView data, const Segment& segment);

class BlockReader {
public:
    BlockReader(ByteView data, const Segment& segment);

    bool is_done() const { return reader_.position >= end_bit_; }
    void read(sfx::DeflateBlock& block);
    U32 final_padding() { return reader_.take_padding(); }

private:
    sfx::DeflateReader reader_{};
    Size end_bit_;
};

}  // namespace sfxgen
