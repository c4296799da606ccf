// Reads a JPEG stream: its marker segments, and then its coefficients a row of MCUs at a time.
#pragma once

#include <functional>
#include <optional>

#include "decoders/jpeg/block_rows.hpp"
#include "recompression/stream_counts.hpp"

namespace sfxgen {

// With its marker and length.
struct MarkerSegment {
    Size start;
    Size end;
};

struct ScanData {
    Size size;
    Bytes corrections;
};

inline bool is_metadata_marker(U32 marker) {
    return marker >= 0xE0;
}

// The first marker at or after `at`, but for restart markers. Its place, or the size of the bytes.
Size next_marker(ByteView bytes, Size at);

class JpegReader {
public:
    // `bytes` go from the first table or header to the marker behind the last scan.
    explicit JpegReader(ByteView bytes);

    // Set once the stream turns out to be one that cannot be rebuilt.
    std::optional<Reason> failure() const { return failure_; }

    const sfx::JpegFrame& frame() const { return frame_; }
    // Those that the frame has read, up to the header of the last scan.
    const std::vector<MarkerSegment>& segments() const { return segments_; }

    // Calls `visit` with the number of each row of MCUs, once `rows` holds its coefficients.
    std::vector<ScanData> read_scans(const sfx::BlockRows& rows,
                                     const std::function<void(U32)>& visit);

private:
    std::optional<Reason> read_segments();

    ByteView bytes_;
    sfx::JpegFrame frame_{};
    std::vector<MarkerSegment> segments_;
    std::vector<Size> scan_starts_;
    std::optional<Reason> failure_;
};

}  // namespace sfxgen
