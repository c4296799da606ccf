// The coefficients of one row of MCUs, and of the blocks just above it. All scans of a progressive
// file pass through the picture side by side, so no more than this is ever in memory.
#pragma once

#include "decoders/jpeg/jpeg_format.hpp"

namespace sfx {

constexpr Size max_row_blocks = 20000;
// No photograph is this flat. The limit keeps the time in proportion to the size of the file.
constexpr Size most_blocks_in_a_byte = 4;

// The samples along one side of a block, as eight frequencies.
struct BlockSide {
    int levels[8];
    int slopes[8];  // across the side
};

struct JpegBlock {
    short coefficients[block_places];
    // The rest is what the model remembers of the block.
    short amplitudes[block_places + 8];  // with zeros behind the last diagonal
    BlockSide bottom_side;
    BlockSide right_side;
    int nonzero_count;  // of AC coefficients
    int dc_error;

    // The model sets the rest for every block. A stub's memset would be slow.
    void clear_values() {
        for (int place = 0; place < block_places; ++place) {
            coefficients[place] = amplitudes[place] = 0;
        }
    }
};

// The rows of a component form a ring. Each has an empty block at either end.
struct BlockRows {
    JpegBlock* firsts[max_components];
    U32 strides[max_components];
    U32 ring_sizes[max_components];

    // Returns how many blocks of `room` it uses.
    Size lay_out(const JpegFrame& frame, JpegBlock* room, Size room_size) {
        Size used = 0;
        for (U32 number = 0; number < frame.component_count; ++number) {
            firsts[number] = room + smaller(used + 1, room_size);
            strides[number] = frame.mcu_columns() * frame.components[number].across + 2;
            ring_sizes[number] = frame.components[number].down + 1;
            used += strides[number] * ring_sizes[number];
        }
        return used;
    }

    JpegBlock* row_of(U32 component, U32 y) const {
        return firsts[component] + y % ring_sizes[component] * strides[component];
    }

    void clear_mcu_row(const JpegFrame& frame, U32 mcu_row) const {
        for (U32 number = 0; number < frame.component_count; ++number) {
            const U32 down = frame.components[number].down;
            for (U32 y = mcu_row * down; y < (mcu_row + 1) * down; ++y) {
                JpegBlock* row = row_of(number, y);
                for (U32 x = 0; x + 2 < strides[number]; ++x) {
                    row[x].clear_values();
                }
            }
        }
    }
};

// Goes through the blocks that a scan has in one row of MCUs. `begin_mcu` takes nothing, and
// `visit` takes the number of the scan's member and the block's coefficients.
template <typename BeginMcu, typename Visit>
void for_each_block(const JpegFrame& frame, const JpegScan& scan, const BlockRows& rows,
                    U32 mcu_row, BeginMcu begin_mcu, Visit visit) {
    // A scan of one component has an MCU for each block, and none beyond the picture's edge.
    const bool is_interleaved = scan.member_count > 1;
    const JpegComponent& first = frame.components[scan.members[0]];
    const U32 columns = rounded_up_quotient(
        frame.pixels_across * (is_interleaved ? 1 : first.across), frame.most_across * 8);
    const U32 lines = is_interleaved ? 1 : first.down;
    const Size end = smaller((mcu_row + 1) * lines,
                             rounded_up_quotient(frame.pixels_down * lines, frame.most_down * 8));
    for (U32 line = mcu_row * lines; line < end; ++line) {
        // Each block of the line's first MCU, and how far it is to the same block of the next.
        JpegBlock* blocks[max_components * 16];
        Byte owners[max_components * 16];
        Byte strides[max_components * 16];
        U32 count = 0;
        for (U32 member = 0; member < scan.member_count; ++member) {
            const U32 number = scan.members[member];
            const U32 across = is_interleaved ? frame.components[number].across : 1;
            const U32 down = is_interleaved ? frame.components[number].down : 1;
            for (U32 i = 0; i < across * down; ++i, ++count) {
                blocks[count] = rows.row_of(number, line * down + i / across) + i % across;
                owners[count] = static_cast<Byte>(member);
                strides[count] = static_cast<Byte>(across);
            }
        }
        for (U32 column = 0; column < columns; ++column) {
            begin_mcu();
            for (U32 i = 0; i < count; ++i) {
                visit(owners[i], blocks[i][column * strides[i]].coefficients);
            }
        }
    }
}

}  // namespace sfx
