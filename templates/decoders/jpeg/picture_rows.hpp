// Takes the model through a picture, a row of MCUs at a time and in that one component after
// another.
#pragma once

#include "decoders/jpeg/block_rows.hpp"
#if SFX_VECTORS
#include "processor.hpp"
// For clang, `flatten` reaches only one call deep.
#ifdef __clang__
#pragma clang attribute push(__attribute__((always_inline)), apply_to = function)
#endif
#endif
#include "decoders/jpeg/block_model.hpp"
#if SFX_VECTORS
#ifdef __clang__
#pragma clang attribute pop
#endif
#endif

namespace sfx {

struct PictureRows {
    BlockModel blocks;
    BlockRows rows;
    bool is_wide;  // the processor has the vectors for all lanes at once
    JpegBlock room[max_row_blocks];

    void build() {
        blocks.build();
#if SFX_VECTORS
        is_wide = has_wide_vectors();
#endif
    }

    // Returns false if the picture is too wide.
    bool begin_picture(const JpegFrame& frame) {
        const Size used = rows.lay_out(frame, room, max_row_blocks);
        if (used > max_row_blocks) {
            return false;
        }
        for (Size i = 0; i < used; ++i) {
            room[i] = {};
        }
        for (U32 number = 0; number < frame.component_count; ++number) {
            const U16* quantisers = frame.quantisers[frame.components[number].table_number];
            for (DiagonalModel& diagonal : blocks.diagonals[number]) {
                diagonal.set_quantisers(quantisers);
                quantisers += lane_count;
            }
        }
        return true;
    }

    template <typename Coder>
    void code_row(Coder& coder, const JpegFrame& frame, U32 number, U32 y) {
        const JpegComponent& own = frame.components[number];
        const JpegComponent& first = frame.components[0];
        const JpegComponent& before = frame.components[number > 0 ? number - 1 : 0];
        JpegBlock* row = rows.row_of(number, y);
        const JpegBlock* above = rows.row_of(number, y + own.down);
        // Of a subsampled block's four in the first component, these are two on a diagonal.
        const JpegBlock* thirds =
            number > 0 ? rows.row_of(number - 1, y * before.down / own.down) : above + 1;
        const JpegBlock* fourths = number > 0
                                       ? rows.row_of(0, ((y + 1) * first.down - 1) / own.down) +
                                             (first.across - 1) / own.across
                                       : above - 1;
        const U32 third_pace = before.across * 256 / own.across;
        const U32 fourth_pace = first.across * 256 / own.across;
        for (U32 x = 0; x + 2 < rows.strides[number]; ++x) {
            blocks.code_block(coder, number,
                              {above + x, row + x - 1, thirds + x * third_pace / 256,
                               fourths + x * fourth_pace / 256, number == 0},
                              row[x]);
        }
    }

#if SFX_VECTORS
    // All that it calls is compiled into it, and so for the same instructions.
    template <typename Coder>
    SFX_WIDE [[gnu::flatten]] void code_row_with_vectors(Coder& coder, const JpegFrame& frame,
                                                         U32 number, U32 y) {
        Coder in_registers = static_cast<Coder&&>(coder);
        code_row(in_registers, frame, number, y);
        coder = static_cast<Coder&&>(in_registers);
    }
#endif

    template <typename Coder>
    void code_mcu_row(Coder& coder, const JpegFrame& frame, U32 mcu_row) {
        for (U32 number = 0; number < frame.component_count; ++number) {
            const U32 down = frame.components[number].down;
            for (U32 y = mcu_row * down; y < (mcu_row + 1) * down; ++y) {
#if SFX_VECTORS
                if (is_wide) {
                    code_row_with_vectors(coder, frame, number, y);
                    continue;
                }
#endif
                code_row(coder, frame, number, y);
            }
        }
    }
};

}  // namespace sfx
