// A picture goes on smoothly from one block into the next. So what the samples along the top and
// the left of a block still lack, to meet those of its neighbours, predicts the coefficients that
// are yet to come. Lepton uses the same fact for the first row and column.
#pragma once

#include "decoders/jpeg/block_rows.hpp"
#include "decoders/jpeg/lane_predictor.hpp"

namespace sfx {

// What each frequency adds to the first sample of a block, and to the fall from there to the
// second, in 64ths. At the other end, the odd frequencies change their sign.
constexpr int level_shares[lane_count] = {64, 89, 84, 75, 64, 50, 35, 18};
constexpr int slope_shares[lane_count] = {0, 14, 49, 93, 128, 139, 118, 68};

// Lane u of diagonal d lies in row d - u. So what belongs to rows is kept from the last row to the
// first, with a margin on both sides, and a diagonal finds its lanes from this offset on.
constexpr int padded_row_count = 3 * lane_count;
inline int first_row_lane(int diagonal) {
    return 2 * lane_count - 1 - diagonal;
}

// clang-format off
constexpr int row_level_shares[padded_row_count] = {0, 0, 0, 0, 0, 0, 0, 0, 18, 35, 50, 64, 75, 84, 89, 64};
constexpr int row_slope_shares[padded_row_count] = {0, 0, 0, 0, 0, 0, 0, 0, 68, 118, 139, 128, 93, 49, 14, 0};
// clang-format on

struct Seams {
    BlockSide top_gaps;
    BlockSide bottom;
    int left_level_gaps[padded_row_count];
    int left_slope_gaps[padded_row_count];
    int right_levels[padded_row_count];
    int right_slopes[padded_row_count];

    void begin_block(const JpegBlock& above, const JpegBlock& left) {
        top_gaps = above.bottom_side;
        bottom = {};
        for (int lane = 0; lane < padded_row_count; ++lane) {
            left_level_gaps[lane] = left_slope_gaps[lane] = right_levels[lane] =
                right_slopes[lane] = 0;
        }
        for (int lane = 0; lane < lane_count; ++lane) {
            left_level_gaps[lane_count + lane] = left.right_side.levels[lane];
            left_slope_gaps[lane_count + lane] = left.right_side.slopes[lane];
        }
    }

    void add_diagonal(int diagonal, const int* amplitudes) {
        const Signed offset = first_row_lane(diagonal);
        for (int lane = 0; lane < lane_count; ++lane) {
            const int level = amplitudes[lane] * row_level_shares[offset + lane] >> 6;
            const int slope = amplitudes[lane] * row_slope_shares[offset + lane] >> 6;
            const bool is_odd = ((diagonal + lane) & 1) != 0;
            top_gaps.levels[lane] -= level;
            top_gaps.slopes[lane] -= slope;
            bottom.levels[lane] += is_odd ? -level : level;
            bottom.slopes[lane] += is_odd ? -slope : slope;
        }
        for (int lane = 0; lane < lane_count; ++lane) {
            const int level = amplitudes[lane] * level_shares[lane] >> 6;
            const int slope = amplitudes[lane] * slope_shares[lane] >> 6;
            const bool is_odd = (lane & 1) != 0;
            left_level_gaps[offset + lane] -= level;
            left_slope_gaps[offset + lane] -= slope;
            right_levels[offset + lane] += is_odd ? -level : level;
            right_slopes[offset + lane] += is_odd ? -slope : slope;
        }
    }

    // Until the DC coefficient is added, each of these is an estimate of it.
    int dc_from_above() const { return top_gaps.levels[0]; }
    int dc_from_left() const { return left_level_gaps[first_row_lane(0)]; }

    void end_block(JpegBlock& block) const {
        block.bottom_side = bottom;
        for (int lane = 0; lane < lane_count; ++lane) {
            block.right_side.levels[lane] = right_levels[lane_count + lane];
            block.right_side.slopes[lane] = right_slopes[lane_count + lane];
        }
        block.bottom_side.levels[0] += block.amplitudes[0];
        block.right_side.levels[lane_count - 1] += block.amplitudes[0];
    }
};

}  // namespace sfx
