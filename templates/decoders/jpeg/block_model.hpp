// The model of a block's coefficients, which the encoder shares.
//
// A block is coded as the count of its nonzero AC coefficients, then its diagonals from the low
// frequencies until that count is reached, and last its DC coefficient. The main contexts of a
// coefficient are its expected mean and spread, and how many nonzero ones remain.
#pragma once

#include "decoders/jpeg/expectation.hpp"
#include "decoders/jpeg/regression.hpp"

namespace sfx {

constexpr int spread_classes = 32;  // of a third of an octave each
constexpr int lean_classes = 16;    // of the mean's size beside the spread
constexpr int count_classes = 16;

inline int sign_of(int number) {
    return (number > 0 ? 1 : 0) - (number < 0 ? 1 : 0);
}

// `spread` is in 16ths of a step.
inline int spread_class(int spread) {
    return at_most((rough_log(spread + 3) - rough_log(3)) * 3 >> 4, spread_classes - 1);
}

// The contexts of the count of nonzero coefficients, which are the neighbours' counts and sides.
struct CountWeights {
    WideWeight by_average[count_classes][count_decision_count];
    WideWeight by_above_and_left[count_classes * count_classes][count_decision_count];
    WideWeight by_third_and_fourth[count_classes * count_classes][count_decision_count];
    WideWeight by_sides[16 * 16][count_decision_count];
};

struct BlockModel {
    WideLogistic probabilities;
    Byte class_of_count[64];
    DiagonalModel diagonals[max_components][diagonal_count];  // the first is the DC coefficient's

    CountWeights count_weights[max_components];

    // Of two tables, the second serves all components after the first.
    WideWeight ac_by_expectation[spread_classes * lean_classes][value_decision_count];
    WideWeight ac_by_place[2][block_places * count_classes][value_decision_count];
    WideWeight ac_by_remaining[2][spread_classes * count_classes][value_decision_count];
    WideWeight ac_by_signs[max_components][block_places * 9][value_decision_count];

    WideWeight dc_by_spread[spread_classes][value_decision_count];
    WideWeight dc_by_fraction[spread_classes * 8][value_decision_count];
    WideWeight dc_by_count[spread_classes * count_classes][value_decision_count];
    WideWeight dc_by_neighbours[max_components][50][value_decision_count];

    // A start that is roughly right for any picture, since a small one is over before all is
    // learnt.
    static void guess_weights(WideWeight* row, int spread, int lean) {
        row[nonzero_decision] = clamp_to((spread - 6) * 50, 800) * weight_unit;
        row[sign_decision] = -lean * 20 * weight_unit;
        for (int width = 0; width < mantissa_decisions - width_decisions; ++width) {
            row[width_decisions + width] =
                clamp_to((spread - 10 - 3 * width) * 50, 800) * weight_unit;
        }
    }

    void build() {
        probabilities.build();
        for (int count = 0; count < 64; ++count) {
            class_of_count[count] =
                static_cast<Byte>(count < 4 ? count : rough_log(count) * 3 / 16 - 2);
        }
        for (auto& of_component : diagonals) {
            for (DiagonalModel& diagonal : of_component) {
                diagonal.guess_factors();
            }
        }
        for (int context = 0; context < spread_classes * lean_classes; ++context) {
            guess_weights(ac_by_expectation[context], context / lean_classes,
                          context % lean_classes);
            guess_weights(dc_by_spread[context / lean_classes], context / lean_classes, 0);
        }
    }

    template <typename Coder>
    int code_nonzero_count(Coder& coder, U32 component, const BlockNeighbours& around, int count) {
        // How much detail the neighbours have along this block.
        int top_detail = 0;
        int left_detail = 0;
        for (int lane = 0; lane < lane_count; ++lane) {
            top_detail += lane > 0 ? absolute_of(around.above->bottom_side.levels[lane]) : 0;
            left_detail += lane < 7 ? absolute_of(around.left->right_side.levels[lane]) : 0;
        }
        const auto class_of_detail = [&](int detail) {
            const int steps = diagonals[component][1].in_steps(at_most(detail, 65535), 0) / 8;
            return at_most(rough_log(steps + 1) / 8, 15);
        };
        const auto classes_of = [&](const JpegBlock* first, const JpegBlock* second) {
            return class_of_count[first->nonzero_count] * count_classes +
                   class_of_count[second->nonzero_count];
        };
        const int average = ((around.above->nonzero_count + around.left->nonzero_count) * 3 +
                             around.above[1].nonzero_count + around.above[-1].nonzero_count) /
                            8;
        const int rate = diagonals[component][0].rate() * 3 / 2;
        CountWeights& own = count_weights[component];
        return Regression{
            probabilities,
            rate,
            own.by_average[class_of_count[average]],
            own.by_above_and_left[classes_of(around.above, around.left)],
            own.by_third_and_fourth[classes_of(around.third, around.fourth)],
            own.by_sides[class_of_detail(top_detail) * 16 + class_of_detail(left_detail)]}
            .code_count(coder, count);
    }

    // Each coefficient is coded with the sign that makes its mean positive.
    template <typename Coder>
    void code_diagonal(Coder& coder, U32 component, int diagonal, const Expectation& expected,
                       short* coefficients, int& remaining) {
        const DiagonalModel& own = diagonals[component][diagonal];
        const int place = diagonal * lane_count;
        int signs[lane_count];
        int expectations[lane_count];
        int neighbour_signs[lane_count];
        for (int lane = 0; lane < lane_count; ++lane) {
            const int spread = own.in_steps(expected.spreads[lane], lane);
            const int mean = own.in_steps(absolute_of(expected.means[lane]), lane);
            const int lean = (rough_log(mean * 4 + spread + 3) - rough_log(spread + 3)) >> 2;
            signs[lane] = expected.means[lane] < 0 ? -1 : 1;
            expectations[lane] =
                spread_class(spread) * lean_classes + at_most(lean, lean_classes - 1);
            neighbour_signs[lane] = (place + lane) * 9 + 4 +
                                    (sign_of(expected.mean_inputs.items[4][lane]) * 3 +
                                     sign_of(expected.mean_inputs.items[5][lane])) *
                                        signs[lane];
        }
        const int rate = own.rate();
        const U32 kind = component > 0 ? 1 : 0;
        const int last_lane = at_most(diagonal, lane_count - 1);
        for (int lane = diagonal - last_lane; lane <= last_lane && remaining > 0; ++lane) {
            const int by_place = (place + lane) * count_classes + class_of_count[remaining];
            Regression regression{probabilities,
                                  rate,
                                  ac_by_expectation[expectations[lane]],
                                  ac_by_place[kind][by_place],
                                  ac_by_remaining[kind][(expectations[lane] & -lean_classes) +
                                                        class_of_count[remaining]],
                                  ac_by_signs[component][neighbour_signs[lane]]};
            const int value = regression.code_value(coder, coefficients[lane] * signs[lane]);
            coefficients[lane] = static_cast<short>(value * signs[lane]);
            remaining -= value != 0 ? 1 : 0;
        }
    }

    template <typename Coder>
    void code_ac(Coder& coder, U32 component, const BlockNeighbours& around, Seams& seams,
                 JpegBlock& block) {
        constexpr int ac_pace = 65000;
        EarlierDiagonals earlier{};
        int remaining = block.nonzero_count;
        for (int diagonal = 1; remaining > 0 && diagonal < diagonal_count; ++diagonal) {
            DiagonalModel& own = diagonals[component][diagonal];
            const Signed place = diagonal * lane_count;
            Expectation expected;
            expect_diagonal(expected, own, diagonal, around, seams, earlier, remaining);
            code_diagonal(coder, component, diagonal, expected, block.coefficients + place,
                          remaining);
            int amplitudes[lane_count];
            for (int lane = 0; lane < lane_count; ++lane) {
                amplitudes[lane] =
                    clamp_to(block.coefficients[place + lane] * own.quantiser_steps[lane],
                             largest_amplitude);
                block.amplitudes[place + lane] = static_cast<short>(amplitudes[lane]);
                earlier.farther[lane + 2] = earlier.nearer[lane + 2];
                earlier.nearer[lane + 2] = absolute_of(amplitudes[lane]);
            }
            if (own.takes_turn()) {
                own.learn(expected, amplitudes, earlier.nearer + 2, ac_pace);
            }
            seams.add_diagonal(diagonal, amplitudes);
        }
    }

    // It is coded as its difference from the nearest step to its mean.
    template <typename Coder>
    void code_dc(Coder& coder, U32 component, const BlockNeighbours& around, const Seams& seams,
                 JpegBlock& block) {
        constexpr int dc_pace = 180000;
        DiagonalModel& own = diagonals[component][0];
        const int base =
            clamp_to((seams.dc_from_above() + seams.dc_from_left()) / 2, largest_amplitude);
        Expectation expected;
        expect_dc(expected, own, around, seams, block, base);
        const int mean = own.in_steps(base + expected.means[0], 0) + 8;
        const int nearest = clamp_to(mean >> 4, largest_coefficient);
        const int sign = (mean & 8) != 0 ? 1 : -1;
        const int spread = spread_class(own.in_steps(expected.spreads[0], 0));
        const int by_fraction = spread * 8 + ((sign > 0 ? mean : ~mean) & 7);
        const auto class_of_neighbour = [&](const JpegBlock* other) {
            return clamp_to((other->coefficients[0] - nearest) * sign, 2) + 2;
        };
        Regression regression{
            probabilities,
            own.rate() * 3 / 2,
            dc_by_spread[spread],
            dc_by_fraction[by_fraction],
            dc_by_count[spread * count_classes + class_of_count[block.nonzero_count]],
            dc_by_neighbours[component]
                            [class_of_neighbour(around.above) * 10 +
                             class_of_neighbour(around.left) * 2 + sign_of(block.nonzero_count)]};
        const int difference =
            regression.code_value(coder, (block.coefficients[0] - nearest) * sign);
        block.coefficients[0] = static_cast<short>(nearest + difference * sign);
        block.amplitudes[0] = static_cast<short>(
            clamp_to(block.coefficients[0] * own.quantiser_steps[0], largest_amplitude));
        block.dc_error = block.amplitudes[0] - base - expected.means[0];
        if (!own.takes_turn()) {
            return;
        }
        int amplitudes[lane_count];
        int magnitudes[lane_count];
        for (int lane = 0; lane < lane_count; ++lane) {
            amplitudes[lane] = block.amplitudes[0] - base;
            magnitudes[lane] = absolute_of(block.dc_error);
        }
        own.learn(expected, amplitudes, magnitudes, dc_pace);
    }

    // A decoder's block starts as zeros. An encoder's has its coefficients and their count.
    template <typename Coder>
    void code_block(Coder& coder, U32 component, const BlockNeighbours& around, JpegBlock& block) {
        block.nonzero_count = code_nonzero_count(coder, component, around, block.nonzero_count);
        Seams seams;
        seams.begin_block(*around.above, *around.left);
        code_ac(coder, component, around, seams, block);
        code_dc(coder, component, around, seams, block);
        seams.end_block(block);
    }
};

}  // namespace sfx
