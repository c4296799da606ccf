// jpeg: rebuilds a range that holds JPEG streams, bit for bit. It is a stage: its block's `side` is
// a RecipeTask, whose plain bytes are all but the Huffman-coded data of the scans.
//
// Layout: range coded. Until the bytes are complete, a count of plain bytes to copy, and then a
// marker segment from the plain bytes: a table or a header. A scan's header is followed by the size
// of its data, the count of its corrections, which come from the plain bytes too, and whether it is
// the picture's last. Behind that one come the picture's coefficients.
// The stream goes on past all that is read of it, so a false size cannot keep the model busy.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/jpeg/picture_rows.hpp"
#include "decoders/jpeg/scan_writer.hpp"
#include "decoders/stages/range_output.hpp"
#include "decoders/stages/recipe_task.hpp"

namespace sfx {

struct JpegModel {
    NumberModel copied_sizes[2];  // within a picture, and before one
    NumberModel scan_sizes;
    NumberModel correction_counts;
    Flag is_last_scan[max_scans];
    PictureRows picture;
};

struct JpegMemory {
    JpegModel model;
    JpegFrame frame;
    ScanWriter writers[max_scans];
};

struct JpegRebuilder {
    RangeDecoder coder;
    JpegMemory& memory;
    RecipeTask left;
    RangeOutput out;

    const Byte* take_plain(Size count) { return take_from(left.plain, left.plain_size, count); }

    bool copy_plain(Size count) { return out.put_bytes(take_plain(count), count); }

    // Returns its marker, or 0.
    U32 copy_segment() {
        const Byte* head = left.plain;
        if (!copy_plain(4)) {
            return 0;
        }
        const Size size = load_big_two(head + 2) - Size{2};
        return copy_plain(size) && memory.frame.read_segment(head[1], head + 4, size) ? head[1] : 0;
    }

    bool prepare_scan(U32 number) {
        ScanWriter& writer = memory.writers[number];
        writer.scan = memory.frame.scans + number;
        writer.is_progressive = memory.frame.is_progressive;
        writer.room = memory.model.scan_sizes.code(coder, 0);
        writer.out = out.reserve(writer.room);
        writer.correction_count = memory.model.correction_counts.code(coder, 0);
        writer.corrections = take_plain(writer.correction_count * correction_size);
        writer.begin_scan();
        return writer.out != nullptr && writer.corrections != nullptr;
    }

    bool put_scans() {
        const JpegFrame& frame = memory.frame;
        PictureRows& picture = memory.model.picture;
        Size size = 0;
        for (U32 number = 0; number < frame.scan_count; ++number) {
            size += memory.writers[number].room;
        }
        bool is_right =
            frame.block_count() <= size * most_blocks_in_a_byte && picture.begin_picture(frame);
        for (U32 mcu_row = 0; is_right && mcu_row < frame.mcu_rows(); ++mcu_row) {
            picture.rows.clear_mcu_row(frame, mcu_row);
            picture.code_mcu_row(coder, frame, mcu_row);
            is_right = coder.next < coder.limit;
            for (U32 number = 0; number < frame.scan_count; ++number) {
                ScanWriter& writer = memory.writers[number];
                for_each_block(
                    frame, *writer.scan, picture.rows, mcu_row, [&] { writer.begin_mcu(); },
                    [&](U32 member, const short* block) { writer.put_block(member, block); });
                const bool is_last = mcu_row + 1 == frame.mcu_rows();
                if (is_last) {
                    writer.end_interval();
                }
                is_right = is_right && (is_last ? writer.written == writer.room
                                                : writer.written <= writer.room);
            }
        }
        return is_right;
    }

    bool follow_steps() {
        JpegModel& model = memory.model;
        JpegFrame& frame = memory.frame;
        for (bool is_between = true;
             copy_plain(model.copied_sizes[is_between ? 1 : 0].code(coder, 0));) {
            if (out.done == out.size) {
                return is_between;
            }
            const U32 marker = copy_segment();
            if (marker == 0 || (marker == scan_marker && !prepare_scan(frame.scan_count - 1))) {
                return false;
            }
            is_between = marker == scan_marker &&
                         model.is_last_scan[frame.scan_count - 1].code(coder, false);
            if (is_between) {
                if (!put_scans()) {
                    return false;
                }
                frame = {};
            }
        }
        return false;
    }
};

inline Size jpeg_memory(Size /*raw_size*/) {
    return sizeof(JpegMemory);
}

inline bool decode_jpeg(const Block& block) {
    JpegRebuilder rebuilder{{block.packed, block.packed + block.packed_size},
                            *static_cast<JpegMemory*>(block.memory),
                            *static_cast<const RecipeTask*>(block.side),
                            {block.raw, block.raw_size, 0}};
    rebuilder.memory.model.picture.build();
    return rebuilder.follow_steps();
}

constexpr Decoder jpeg_decoder{59, jpeg_memory, decode_jpeg};

}  // namespace sfx
