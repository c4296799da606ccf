// Writes the steps of an lzr stream, and says what others would cost with the model as it stands.
#pragma once

#include <memory>

#include "codecs/entropy/bit_cost.hpp"
#include "codecs/entropy/range_encoder.hpp"
#include "codecs/match/match.hpp"
#include "decoders/lzr.hpp"

namespace sfxgen {

// All that a step's cost depends on, beside the model and the position.
struct LzrState {
    U32 steps = 0;
    sfx::RecentDistances recent;

    // recent_count if the distance is not a recent one.
    U32 rank_of(U32 distance) const {
        U32 rank = 0;
        while (rank < sfx::recent_count && recent.items[rank] != distance) {
            ++rank;
        }
        return rank;
    }

    static sfx::LzrStep step_for(U32 rank) {
        return rank == sfx::recent_count ? sfx::lzr_match
               : rank == 0               ? sfx::lzr_latest
                                         : sfx::lzr_older;
    }

    // A distance of 0 stands for a literal.
    void take(Match step) {
        steps = steps * 4 % 16;
        if (step.distance != 0) {
            const U32 rank = rank_of(step.distance);
            steps += step_for(rank);
            recent.promote(rank, step.distance);
        }
    }
};

class LzrWriter {
public:
    static constexpr U32 longest_match = sfx::lzr_long_length + 65535;

    explicit LzrWriter(ByteView raw) : raw_(raw) {
        model_->logistic.build();
        update_costs();
    }

    Size position() const { return position_; }
    const LzrState& state() const { return state_; }
    sfx::LzrContext context(Size at, const LzrState& state) const {
        return sfx::lzr_context(raw_.data(), at, state.steps, state.recent.items[0]);
    }

    void write(Match step) {
        const sfx::LzrContext now = context(position_, state_);
        if (model_->code_flag(coder_, now, 0, step.distance != 0 ? 1 : 0) == 0) {
            model_->code_literal(coder_, now, raw_[position_]);
        } else {
            write_match(now, step);
        }
        state_.take(step);
        position_ += step.length;
    }

    Bytes finish() { return coder_.finish(); }

    U32 flag_cost(const sfx::LzrContext& now, int flag, U32 bit) const {
        CostCounter cost;
        model_->code_flag(cost, now, flag, bit);
        return cost.total;
    }

    U32 literal_cost(const sfx::LzrContext& now, Byte byte) const {
        CostCounter cost;
        model_->code_literal(cost, now, byte);
        return cost.total;
    }

    U32 rank_cost(const sfx::LzrContext& now, U32 rank) const {
        return tree_cost(model_->recent_trees[now.steps], 2, rank);
    }

    // Indexed by length, up to lzr_long_length.
    const U32* length_costs(sfx::LzrStep step, U32 phase) const {
        return length_costs_[step - 1][phase];
    }

    // Indexed by lzr_class_context. The cost of the distance is that plus offset_cost.
    const U32* class_costs(U32 group) const { return class_costs_[group]; }
    U32 offset_cost(U32 group, U32 distance) const {
        return offset_costs_[group][(distance - 1) % 16];
    }

private:
    // The tables of costs follow the model at intervals, since they take long to fill.
    static constexpr Size matches_per_update = 1024;
    static constexpr U32 class_count = 48;

    static U32 tree_cost(sfx::Counter* nodes, U32 width, U32 number) {
        CostCounter cost;
        sfx::code_tree(cost, nodes, width, number);
        return cost.total;
    }

    void write_match(const sfx::LzrContext& now, Match match) {
        const U32 rank = state_.rank_of(match.distance);
        const sfx::LzrStep step = LzrState::step_for(rank);
        if (model_->code_flag(coder_, now, 1, step != sfx::lzr_match ? 1 : 0) != 0) {
            sfx::code_tree(coder_, model_->recent_trees[now.steps], 2, rank);
        }
        model_->code_length(coder_, step, now.phase, match.length);
        if (step == sfx::lzr_match) {
            const U32 group = class_of(match.distance - 1, 1);
            const U32 offset = match.distance - 1 - sfx::class_start(group, 1);
            const U32 width = sfx::class_width(group, 1);
            const U32 low_width = std::min(width, 4U);
            sfx::code_tree(coder_, model_->class_trees[sfx::lzr_class_context(match.length)], 6,
                           group);
            coder_.code_plain(width - low_width, offset >> 4);
            sfx::code_tree(coder_, model_->low_bits_trees[group], low_width, offset);
        }
        if (++match_count_ % matches_per_update == 0) {
            update_costs();
        }
    }

    void update_length_costs(U32 step, U32 phase) {
        U32* costs = length_costs_[step - 1][phase];
        const U32* first = length_costs_[step - 1][0];
        for (U32 length = 1; length <= sfx::lzr_long_length; ++length) {
            if (phase > 0 && length > 25) {
                // All phases share the tree of the last tier.
                costs[length] = costs[25] + first[length] - first[25];
            } else {
                CostCounter cost;
                model_->code_length(cost, step, phase, length);
                costs[length] = cost.total;
            }
        }
    }

    void update_costs() {
        for (U32 step = sfx::lzr_match; step <= sfx::lzr_older; ++step) {
            for (U32 phase = 0; phase < 8; ++phase) {
                update_length_costs(step, phase);
            }
        }
        for (U32 group = 0; group < class_count; ++group) {
            for (U32 context = 0; context < 8; ++context) {
                class_costs_[group][context] = tree_cost(model_->class_trees[context], 6, group);
            }
            const U32 width = sfx::class_width(group, 1);
            const U32 low_width = std::min(width, 4U);
            for (U32 low = 0; low < 16; ++low) {
                offset_costs_[group][low] =
                    (width - low_width) * cost_of_bit +
                    tree_cost(model_->low_bits_trees[group], low_width, low);
            }
        }
    }

    ByteView raw_;
    std::unique_ptr<sfx::LzrModel> model_ = std::make_unique<sfx::LzrModel>();
    RangeEncoder coder_;
    LzrState state_;
    Size position_ = 0;
    Size match_count_ = 0;
    U32 length_costs_[3][8][sfx::lzr_long_length + 1] = {};
    U32 class_costs_[class_count][8] = {};
    U32 offset_costs_[class_count][16] = {};
};

}  // namespace sfxgen
