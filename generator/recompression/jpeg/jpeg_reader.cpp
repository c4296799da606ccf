#include "recompression/jpeg/jpeg_reader.hpp"

#include <algorithm>

#include "recompression/jpeg/jpeg_scan_reader.hpp"

namespace sfxgen {
namespace {

constexpr Size most_pixels = Size{1} << 28;

// Lossless, hierarchical and arithmetic coding, 12-bit samples, and a height that comes later.
bool is_unsupported(U32 marker, ByteView fields) {
    const bool is_frame = marker / 16 == 0xC && marker != sfx::huffman_marker;
    return marker == 0xDE ||
           (is_frame && (marker > sfx::progressive_marker ||
                         (fields.size() > 5 && (fields[0] != 8 || get_field(fields, 1, 2) == 0 ||
                                                fields[5] > sfx::max_components))));
}

// Whether each bit of each coefficient comes once, the highest first, and each component has some.
bool is_regular_progression(const sfx::JpegFrame& frame) {
    constexpr U32 unseen = 99;
    std::vector<U32> low_bits(frame.component_count * 64, unseen);
    for (const sfx::JpegScan& scan : std::span(frame.scans, frame.scan_count)) {
        if (scan.low_bit > 10 || (frame.is_progressive && scan.band_end > 0 &&
                                  (scan.band_start == 0 || scan.member_count > 1))) {
            return false;
        }
        for (const U32 component : std::span(scan.members, scan.member_count)) {
            for (U32 i = scan.band_start; i <= scan.band_end; ++i) {
                if (std::exchange(low_bits[component * 64 + i], scan.low_bit) !=
                    (scan.is_refinement ? scan.low_bit + 1 : unseen)) {
                    return false;
                }
            }
        }
    }
    return true;
}

// Motion JPEG leaves them out.
bool has_huffman_tables(const sfx::JpegFrame& frame) {
    return frame.scans[0].tables[0][0] != nullptr || frame.scans[0].tables[0][1] != nullptr;
}

}  // namespace

Size next_marker(ByteView bytes, Size at) {
    const std::string_view text = as_text(bytes);
    for (at = text.find('\xFF', at); at < bytes.size() && at + 1 < bytes.size();
         at = text.find('\xFF', at + 1)) {
        const Byte marker = bytes[at + 1];
        if (marker != 0 && marker != 0xFF && marker / 8 != sfx::first_restart_marker / 8) {
            return at;
        }
    }
    return bytes.size();
}

JpegReader::JpegReader(ByteView bytes) : bytes_(bytes) {
    failure_ = read_segments();
}

std::optional<Reason> JpegReader::read_segments() {
    for (Size at = 0; (at = next_marker(bytes_, at)) + 4 <= bytes_.size();) {
        const U32 marker = bytes_[at + 1];
        const MarkerSegment segment{at, at + 2 + sfx::load_big_two(&bytes_[at + 2])};
        if (segment.end < at + 4 || segment.end > bytes_.size()) {
            return Reason::damaged;
        }
        const ByteView fields = bytes_.first(segment.end).subspan(at + 4);
        at = segment.end;
        if (is_unsupported(marker, fields)) {
            return Reason::unsupported;
        }
        if (marker == sfx::scan_marker && frame_.scan_count == sfx::max_scans) {
            return Reason::over_limit;
        }
        if (is_metadata_marker(marker)) {
            continue;
        }
        if (!frame_.read_segment(marker, fields.data(), fields.size())) {
            return Reason::damaged;
        }
        segments_.push_back(segment);
        if (marker == sfx::scan_marker) {
            scan_starts_.push_back(at);
        }
    }
    // The decoder stops reading at the last scan, so no table may follow it.
    if (scan_starts_.empty() || segments_.back().end != scan_starts_.back()) {
        return Reason::damaged;
    }
    if (!has_huffman_tables(frame_) || !is_regular_progression(frame_)) {
        return Reason::unsupported;
    }
    // The scans are not yet measured, but cannot be longer than this.
    if (Size{frame_.pixels_across} * frame_.pixels_down > most_pixels ||
        frame_.block_count() > (bytes_.size() - scan_starts_[0]) * sfx::most_blocks_in_a_byte ||
        sfx::BlockRows{}.lay_out(frame_, nullptr, 0) > sfx::max_row_blocks) {
        return Reason::over_limit;
    }
    return std::nullopt;
}

std::vector<ScanData> JpegReader::read_scans(const sfx::BlockRows& rows,
                                             const std::function<void(U32)>& visit) {
    std::vector<ScanReader> readers;
    readers.reserve(frame_.scan_count);
    for (U32 number = 0; number < frame_.scan_count; ++number) {
        readers.emplace_back(frame_, frame_.scans[number], bytes_.subspan(scan_starts_[number]));
    }
    const auto is_intact = [&] { return std::ranges::none_of(readers, &ScanReader::has_failed); };
    for (U32 mcu_row = 0; mcu_row < frame_.mcu_rows() && is_intact(); ++mcu_row) {
        rows.clear_mcu_row(frame_, mcu_row);
        for (U32 number = 0; number < frame_.scan_count; ++number) {
            ScanReader& reader = readers[number];
            sfx::for_each_block(
                frame_, frame_.scans[number], rows, mcu_row, [&] { reader.begin_mcu(); },
                [&](U32 member, short* block) { reader.read_block(member, block); });
        }
        visit(mcu_row);
    }
    std::vector<ScanData> scans;
    scans.reserve(readers.size());
    Size size = 0;
    for (ScanReader& reader : readers) {
        scans.push_back({reader.has_failed() ? 0 : reader.end_scan(), reader.corrections()});
        size += scans.back().size;
    }
    if (!is_intact()) {
        failure_ = Reason::damaged;
    } else if (frame_.block_count() > size * sfx::most_blocks_in_a_byte) {
        failure_ = Reason::over_limit;
    }
    return scans;
}

}  // namespace sfxgen
