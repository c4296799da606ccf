// What is expected of a block's coefficients. For each diagonal, two linear predictors estimate the
// *mean* and the *spread* of all its coefficients at once, from the blocks around and from the
// diagonals before. They work on *amplitudes*, which are dequantised coefficients, so that what
// they have learnt still holds for a picture of another quality.
#pragma once

#include "decoders/jpeg/seams.hpp"

namespace sfx {

constexpr int diagonal_count = 15;
constexpr int amplitude_unit = 4;  // a step of the quantiser 1
constexpr int largest_amplitude = 16383;

inline int at_most(int number, int bound) {
    return number < bound ? number : bound;
}

struct BlockNeighbours {
    const JpegBlock* above;  // its own neighbours in the row can be reached too
    const JpegBlock* left;
    // In the first component, the blocks above and to the right and left. In the others, those at
    // the same place in the component before and in the first.
    const JpegBlock* third;
    const JpegBlock* fourth;
    bool is_first;
};

// What is expected of one diagonal, as amplitudes. The DC coefficient fills all lanes alike.
struct Expectation {
    LaneInputs mean_inputs;
    LaneInputs spread_inputs;
    int means[lane_count];
    int spreads[lane_count];
};

struct DiagonalModel {
    LanePredictor mean_predictor;
    LanePredictor spread_predictor;
    int quantiser_steps[lane_count];  // as amplitudes
    int inverse_steps[lane_count];
    int visits;

    // Of the weights that code this diagonal. It falls as they settle.
    int rate() const { return 1100 + 14000000 / (4000 + visits); }

    // Counts a visit. Once the predictors have settled, they learn from only some.
    bool takes_turn() { return ++visits < 4096 || visits % 4 == 0; }

    // A start that is roughly right for any picture.
    void guess_factors() {
        for (int i = 0; i < predictor_inputs; ++i) {
            for (int lane = 0; lane < lane_count; ++lane) {
                mean_predictor.factors[i][lane] = i < 2 ? whole_factor / 50 : 0;
                spread_predictor.factors[i][lane] = whole_factor / 7;
            }
        }
    }

    void set_quantisers(const U16* quantisers) {
        for (int lane = 0; lane < lane_count; ++lane) {
            quantiser_steps[lane] = (quantisers[lane] > 0 ? quantisers[lane] : 1) * amplitude_unit;
            inverse_steps[lane] = 65536 / quantiser_steps[lane];
        }
    }

    // In 16ths of the lane's step.
    int in_steps(int amplitude, int lane) const { return amplitude * inverse_steps[lane] >> 12; }

    void predict_means(Expectation& expected) const {
        mean_predictor.predict(expected.mean_inputs, expected.means);
        for (int& mean : expected.means) {
            mean = clamp_to(mean, largest_amplitude);
        }
    }

    void predict_spreads(Expectation& expected) const {
        spread_predictor.predict(expected.spread_inputs, expected.spreads);
        for (int& spread : expected.spreads) {
            spread = spread < 0 ? 0 : at_most(spread, largest_amplitude);
        }
    }

    void learn(const Expectation& expected, const int* amplitudes, const int* magnitudes,
               int mean_pace) {
        constexpr int spread_pace = 50000;
        int errors[lane_count];
        int norms[lane_count];
        for (int lane = 0; lane < lane_count; ++lane) {
            // One surprise, such as an edge, must not undo what smooth parts have taught.
            errors[lane] = clamp_to(amplitudes[lane] - expected.means[lane],
                                    expected.spreads[lane] * 3 + quantiser_steps[lane]);
            norms[lane] = expected.spreads[lane] * 4 + quantiser_steps[lane];
        }
        mean_predictor.learn(expected.mean_inputs, errors, norms, mean_pace);
        for (int lane = 0; lane < lane_count; ++lane) {
            errors[lane] = magnitudes[lane] - expected.spreads[lane];
            norms[lane] = quantiser_steps[lane] * 2;
        }
        spread_predictor.learn(expected.spread_inputs, errors, norms, spread_pace);
    }
};

// The magnitudes of the two diagonals before, each behind two zeros.
struct EarlierDiagonals {
    int nearer[16];
    int farther[16];
};

inline void expect_diagonal(Expectation& expected, const DiagonalModel& own, int diagonal,
                            const BlockNeighbours& around, const Seams& seams,
                            const EarlierDiagonals& earlier, int remaining) {
    const Signed place = diagonal * lane_count;
    const Signed row_lane = first_row_lane(diagonal);
    const short* above = around.above->amplitudes + place;
    const short* left = around.left->amplitudes + place;
    auto& signed_inputs = expected.mean_inputs.items;
    const int dc_from_left = seams.dc_from_left();
    const int dc_from_above = seams.dc_from_above();
    for (int lane = 0; lane < lane_count; ++lane) {
        // In the first row and column, the other side stands in for the unknown DC coefficient.
        signed_inputs[0][lane] = seams.top_gaps.levels[lane] - (lane == 0 ? dc_from_left : 0);
        signed_inputs[1][lane] =
            seams.left_level_gaps[row_lane + lane] - (lane == diagonal ? dc_from_above : 0);
        signed_inputs[2][lane] = seams.top_gaps.slopes[lane];
        signed_inputs[3][lane] = seams.left_slope_gaps[row_lane + lane];
        signed_inputs[4][lane] = above[lane];
        signed_inputs[5][lane] = left[lane];
        signed_inputs[6][lane] = around.third->amplitudes[place + lane];
        signed_inputs[7][lane] = around.fourth->amplitudes[place + lane];
    }
    own.predict_means(expected);
    auto& magnitudes = expected.spread_inputs.items;
    for (int lane = 0; lane < lane_count; ++lane) {
        magnitudes[0][lane] =
            (absolute_of(signed_inputs[4][lane]) + absolute_of(signed_inputs[5][lane])) >> 1;
        magnitudes[1][lane] = (earlier.nearer[lane + 1] + earlier.nearer[lane + 2]) >> 1;
        magnitudes[2][lane] =
            (earlier.farther[lane] + earlier.farther[lane + 1] + earlier.farther[lane + 2]) >> 2;
        magnitudes[3][lane] = (absolute_of(above[lane + 8]) + absolute_of(above[lane + 9]) +
                               absolute_of(left[lane + 8]) + absolute_of(left[lane + 9])) >>
                              2;
        magnitudes[4][lane] = absolute_of(signed_inputs[6][lane]) +
                              (around.is_first ? absolute_of(signed_inputs[7][lane]) : 0);
        magnitudes[5][lane] = absolute_of(expected.means[lane]);
        magnitudes[6][lane] = own.quantiser_steps[lane] >> 2;
        magnitudes[7][lane] = own.quantiser_steps[lane] * remaining >> 4;
    }
    own.predict_spreads(expected);
}

// The mean is a correction to `base`, where the seams would have the DC coefficient.
inline void expect_dc(Expectation& expected, const DiagonalModel& own,
                      const BlockNeighbours& around, const Seams& seams, const JpegBlock& block,
                      int base) {
    const int signed_inputs[] = {
        seams.top_gaps.slopes[0],
        seams.left_slope_gaps[first_row_lane(0)],
        seams.dc_from_above() - base,
        around.above->amplitudes[0] - base,
        around.left->amplitudes[0] - base,
        around.above[-1].amplitudes[0] - base,
        around.is_first ? around.third->amplitudes[0] - base : around.third->dc_error,
        around.fourth->dc_error};
    const int magnitudes[] = {
        seams.dc_from_above() - base,
        around.above->dc_error,
        around.left->dc_error,
        around.third->dc_error,
        around.fourth->dc_error,
        (absolute_of(block.amplitudes[8]) + absolute_of(block.amplitudes[9])) >> 3,
        own.quantiser_steps[0] >> 2,
        own.quantiser_steps[0] * block.nonzero_count >> 4};
    for (int i = 0; i < predictor_inputs; ++i) {
        for (int lane = 0; lane < lane_count; ++lane) {
            expected.mean_inputs.items[i][lane] = signed_inputs[i];
            expected.spread_inputs.items[i][lane] = absolute_of(magnitudes[i]);
        }
    }
    own.predict_means(expected);
    own.predict_spreads(expected);
}

}  // namespace sfx
