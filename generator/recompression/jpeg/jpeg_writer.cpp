#include "recompression/jpeg/jpeg_writer.hpp"

#include "codecs/entropy/range_encoder.hpp"
#include "decoders/stages/jpeg.hpp"
#include "recompression/jpeg/jpeg_reader.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {
namespace {

class JpegWriter {
public:
    JpegWriter(ByteView bytes, StreamCounts& counts) : bytes_(bytes), counts_(counts) {
        model_[0].picture.build();
    }

    // The model cannot forget, so the scans are read once before it sees them.
    void add(const Extent& stream) {
        JpegReader reader(bytes_.subspan(stream.start, stream.size()));
        sfx::PictureRows& picture = model_[0].picture;
        std::vector<ScanData> scans;
        if (!reader.failure()) {
            picture.begin_picture(reader.frame());
            scans = reader.read_scans(picture.rows, [](U32 /*mcu_row*/) {});
        }
        if (reader.failure()) {
            counts_.leave(*reader.failure());
            return;
        }
        write_segments(stream.start, reader.segments(), scans);
        picture.begin_picture(reader.frame());
        reader.read_scans(picture.rows, [&](U32 mcu_row) {
            count_nonzeros(reader.frame(), mcu_row);
            picture.code_mcu_row(coder_, reader.frame(), mcu_row);
        });
        range_.block_count += reader.frame().block_count();
        ++counts_.recompressed;
    }

    ExpandedRange finish() {
        copy_up_to(bytes_.size(), true);
        // The decoder must not reach the end. It reads ahead, and the coder leaves final zeros out.
        constexpr Size spare_size = 24;
        coder_.code_plain(1, 1);
        range_.recipe = coder_.finish();
        range_.recipe.resize(range_.recipe.size() + spare_size);
        return std::move(range_);
    }

private:
    void copy_up_to(Size end, bool is_between) {
        model_[0].copied_sizes[is_between ? 1 : 0].code(coder_, end - done_);
        keep_up_to(end);
    }

    void keep_up_to(Size end) {
        append(range_.plain, bytes_.subspan(done_, end - done_));
        done_ = end;
    }

    void write_segments(Size start, std::span<const MarkerSegment> segments,
                        std::span<const ScanData> scans) {
        sfx::JpegModel& model = model_[0];
        Size number = 0;
        for (const MarkerSegment& segment : segments) {
            copy_up_to(start + segment.start, &segment == segments.data());
            keep_up_to(start + segment.end);
            if (bytes_[start + segment.start + 1] == sfx::scan_marker) {
                const ScanData& scan = scans[number];
                model.scan_sizes.code(coder_, scan.size);
                model.correction_counts.code(coder_,
                                             scan.corrections.size() / sfx::correction_size);
                model.is_last_scan[number].code(coder_, number + 1 == scans.size());
                append(range_.plain, scan.corrections);
                range_.streams_size += scan.size;
                done_ += scan.size;
                ++number;
            }
        }
    }

    void count_nonzeros(const sfx::JpegFrame& frame, U32 mcu_row) {
        const sfx::BlockRows& rows = model_[0].picture.rows;
        for (U32 number = 0; number < frame.component_count; ++number) {
            const U32 down = frame.components[number].down;
            for (U32 y = mcu_row * down; y < (mcu_row + 1) * down; ++y) {
                for (sfx::JpegBlock& block :
                     std::span(rows.row_of(number, y), rows.strides[number] - 2)) {
                    short count = 0;
                    for (const short value :
                         std::span(block.coefficients).subspan<sfx::lane_count>()) {
                        count = static_cast<short>(count + (value != 0 ? 1 : 0));
                    }
                    block.nonzero_count = count;
                }
            }
        }
    }

    ByteView bytes_;
    StreamCounts& counts_;
    Size done_ = 0;
    ZeroedArray<sfx::JpegModel> model_{1};
    RangeEncoder coder_;
    ExpandedRange range_;
};

// An estimate of what the methods would make of the bytes. A drawing's scans can repeat themselves.
Size quickly_packed_size(ByteView bytes) {
    Size size = 0;
    for (Size done = 0; done < bytes.size(); done += usual_block) {
        const ByteView part = bytes.subspan(done, std::min(usual_block, bytes.size() - done));
        size +=
            std::min(part.size(), find_method("lzh")->encode(part, {quick_search}).bytes.size());
    }
    return size;
}

}  // namespace

ExpandedRange write_jpeg_recipe(ByteView bytes, const Extents& streams, StreamCounts& counts) {
    JpegWriter writer(bytes, counts);
    for (const Extent& stream : streams) {
        writer.add(stream);
    }
    return writer.finish();
}

std::optional<ExpandedRange> expand_jpeg_range(ByteView bytes, const Extents& streams,
                                               StreamCounts& counts) {
    ExpandedRange range = write_jpeg_recipe(bytes, streams, counts);
    if (counts.recompressed == 0) {
        return std::nullopt;
    }
    const Size before = quickly_packed_size(bytes);
    range.gain = before - std::min(before, range.recipe.size() + quickly_packed_size(range.plain));
    if (range.gain == 0) {
        counts.leave_recompressed(Reason::no_gain);
    }
    return verified(sfx::jpeg_decoder, std::move(range), bytes, counts);
}

}  // namespace sfxgen
