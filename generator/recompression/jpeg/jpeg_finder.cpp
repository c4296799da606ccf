#include "recompression/jpeg/jpeg_finder.hpp"

#include "checksum_hardware.hpp"
#include "recompression/jpeg/jpeg_reader.hpp"

namespace sfxgen {
namespace {

constexpr Size largest_jpeg = 46 * mib;
constexpr Size most_segments = 4096;
constexpr U32 end_marker = 0xD9;

class MarkerWalk {
public:
    MarkerWalk(ScanBuffer& input, Size at) : input_(input), at_(at) {}

    Size at() const { return at_; }
    Size fingerprint() const { return data_size_ << 32 | checksum_; }

    // The marker that stands here, behind any fill bytes, or 0.
    U32 marker() {
        while (input_.field(at_, 2) == 0xFFFF) {
            ++at_;
        }
        return input_.field(at_, 1) == 0xFF ? static_cast<U32>(input_.field(at_ + 1, 1)) : 0;
    }

    void pass_segment() { at_ += 2 + (input_.field(at_ + 2, 1) << 8 | input_.field(at_ + 3, 1)); }

    void pass_data(Size limit) {
        for (bool has_ended = false; !has_ended && at_ < limit;) {
            const ByteView window = input_.from(at_, kib);
            const Size found = next_marker(window, 0);
            has_ended = found < window.size() || window.size() < 2;
            // The last byte may begin a marker.
            const Size size = has_ended ? found : window.size() - 1;
            checksum_ = sfx::quick_checksum(checksum_, window.data(), size);
            data_size_ += size;
            at_ += size;
        }
    }

private:
    ScanBuffer& input_;
    Size at_;
    U32 checksum_ = 0;
    Size data_size_ = 0;
};

bool is_table_or_header(U32 marker) {
    return marker / 16 == 0xC || (marker >= sfx::scan_marker && marker < 0xE0);
}

}  // namespace

std::optional<Extent> find_jpeg_stream(ScanBuffer& input, Size start, Size& read_to,
                                       StreamCounts& counts) {
    MarkerWalk walk(input, start + 2);
    Size count = 0;
    for (; count < most_segments && is_metadata_marker(walk.marker()); ++count) {
        walk.pass_segment();
    }
    const Size first = walk.at();
    const Size limit = first + largest_jpeg;
    bool has_scan = false;
    for (; count < most_segments && walk.at() < limit; ++count) {
        const U32 marker = walk.marker();
        if (!is_table_or_header(marker) && !is_metadata_marker(marker)) {
            break;
        }
        walk.pass_segment();
        if (marker == sfx::scan_marker) {
            has_scan = true;
            walk.pass_data(limit);
        }
    }
    read_to = walk.at();
    if (has_scan && walk.at() < limit && walk.marker() == end_marker) {
        return Extent{first, walk.at() + 2, walk.fingerprint()};
    }
    // The mark alone is common enough in other data.
    if (count >= 3) {
        counts.leave(walk.at() >= limit || count == most_segments ? Reason::over_limit
                                                                  : Reason::damaged);
    }
    return std::nullopt;
}

}  // namespace sfxgen
