// Writes the steps of an lzr stream, and says what others would cost with the model as it stands.
#pragma once

#include "codecs/cost.hpp"
#include "codecs/entropy/bit_cost.hpp"
#include "codecs/entropy/range_encoder.hpp"
#include "codecs/match/match.hpp"
#include "codecs/match/phrase_finder.hpp"
#include "decoders/methods/lzr.hpp"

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

// A literal if its distance is 0.
struct LzrMove {
    Match match;
    U32 serial = 0;  // of its phrase, if it is one
};

class LzrWriter {
public:
    static constexpr U32 longest_match = sfx::lzr_long_length + 65535;
    static constexpr U32 longest_priced = 64;

    explicit LzrWriter(ByteView raw) : raw_(raw), phrases_(raw, model_.phrases) {
        model_.probabilities.build();
        update_costs();
    }

    Size position() const { return position_; }
    const LzrState& state() const { return state_; }
    const PhraseFinder& phrases() const { return phrases_; }
    sfx::LzrContext context(Size at, const LzrState& state) const {
        return sfx::lzr_context(raw_.data(), at, state.steps, state.recent.items[0]);
    }

    void write(LzrMove move) {
        const sfx::LzrContext now = context(position_, state_);
        if (model_.code_flag(coder_, now, 0, move.match.distance != 0 ? 1 : 0) == 0) {
            model_.code_literal(coder_, now, raw_[position_]);
        } else {
            write_match(now, move);
        }
        ++(move.match.distance != 0 ? tokens_.matches : tokens_.literals);
        state_.take(move.match);
        position_ += move.match.length;
    }

    Bytes finish() { return coder_.finish(); }
    TokenCounts tokens() const { return tokens_; }

    U32 flag_cost(const sfx::LzrContext& now, int flag, U32 bit) const {
        CostCounter cost;
        model_.code_flag(cost, now, flag, bit);
        return cost.total;
    }

    U32 literal_cost(const sfx::LzrContext& now, Byte byte) const {
        CostCounter cost;
        model_.code_literal(cost, now, byte);
        return cost.total;
    }

    U32 rank_cost(const sfx::LzrContext& now, U32 rank) const {
        return rank_costs_[now.steps][rank];
    }

    U32 age_cost(const sfx::LzrContext& now, U32 age) const {
        const U32 group = class_of(age, 0);
        return tree_cost(model_.age_trees[now.last()], 4, group) +
               sfx::class_width(group, 0) * cost_of_bit;
    }

    // Indexed by length, up to longest_priced.
    const U32* length_costs(U32 set) const { return length_costs_[set]; }

    U32 distance_cost(const sfx::LzrContext& now, U32 group, U32 distance) const {
        return class_costs_[now.steps % 4][group] + offset_costs_[group][(distance - 1) % 16];
    }

private:
    // The tables of costs follow the model at intervals, since they take long to fill.
    static constexpr Size matches_per_update = 2048;
    static constexpr U32 class_count = 48;

    static U32 tree_cost(sfx::Counter* nodes, U32 width, U32 number) {
        CostCounter cost;
        sfx::code_tree(cost, nodes, width, number);
        return cost.total;
    }

    // Each of these returns the set for the length.
    U32 write_rank(const sfx::LzrContext& now, U32 rank) {
        sfx::code_tree(coder_, model_.recent_trees[now.steps], 2, rank);
        return (rank == 0 ? sfx::lzr_latest_lengths : sfx::lzr_older_lengths) + now.phase;
    }

    U32 write_age(const sfx::LzrContext& now, U32 age) {
        const U32 group = class_of(age, 0);
        sfx::code_tree(coder_, model_.age_trees[now.last()], 4, group);
        coder_.code_plain(sfx::class_width(group, 0), age - sfx::class_start(group, 0));
        return sfx::lzr_phrase_lengths + (model_.phrases.at_age(now.last(), age) >> 24);
    }

    U32 write_distance(const sfx::LzrContext& now, U32 distance) {
        const U32 group = class_of(distance - 1, 1);
        const U32 offset = distance - 1 - sfx::class_start(group, 1);
        const U32 width = sfx::class_width(group, 1);
        const U32 low_width = std::min(width, 4U);
        sfx::code_tree(coder_, model_.class_trees[now.steps % 4], 6, group);
        coder_.code_plain(width - low_width, offset >> 4);
        sfx::code_tree(coder_, model_.low_bits_trees[group], low_width, offset);
        return sfx::lzr_match_set(group);
    }

    void write_match(const sfx::LzrContext& now, LzrMove move) {
        const U32 rank = state_.rank_of(move.match.distance);
        // The phrase may have been forgotten since the move was priced.
        const U32 age = model_.phrases.counts[now.last()] - move.serial;
        const bool is_phrase = move.serial != 0 && age < sfx::phrases_kept;
        const U32 set = model_.code_flag(coder_, now, 1, rank < sfx::recent_count ? 1 : 0) != 0
                            ? write_rank(now, rank)
                        : model_.code_flag(coder_, now, 2, is_phrase ? 1 : 0) != 0
                            ? write_age(now, age)
                            : write_distance(now, move.match.distance);
        const U32 size = move.match.length;
        model_.code_length(coder_, set, size);
        if (size >= sfx::shortest_phrase) {
            model_.phrases.add(now.last(), position_, size);
            phrases_.insert(position_);
        }
        if (++match_count_ % matches_per_update == 0) {
            update_costs();
        }
    }

    void update_length_costs(U32 set) {
        U32* costs = length_costs_[set];
        const U32* first = length_costs_[set / 8 * 8];
        for (U32 length = 1; length <= longest_priced; ++length) {
            if (set % 8 > 0 && length > 25) {
                // Eight sets share the tree of the last tier.
                costs[length] = costs[25] + first[length] - first[25];
            } else {
                CostCounter cost;
                model_.code_length(cost, set, length);
                costs[length] = cost.total;
            }
        }
    }

    void update_costs() {
        for (U32 set = 0; set < sfx::lzr_length_sets; ++set) {
            update_length_costs(set);
        }
        for (U32 steps = 0; steps < 16; ++steps) {
            for (U32 rank = 0; rank < sfx::recent_count; ++rank) {
                rank_costs_[steps][rank] = tree_cost(model_.recent_trees[steps], 2, rank);
            }
        }
        for (U32 group = 0; group < class_count; ++group) {
            for (U32 step = 0; step < 4; ++step) {
                class_costs_[step][group] = tree_cost(model_.class_trees[step], 6, group);
            }
            const U32 width = sfx::class_width(group, 1);
            const U32 low_width = std::min(width, 4U);
            for (U32 low = 0; low < 16; ++low) {
                offset_costs_[group][low] = (width - low_width) * cost_of_bit +
                                            tree_cost(model_.low_bits_trees[group], low_width, low);
            }
        }
    }

    ByteView raw_;
    ZeroedArray<sfx::LzrModel> memory_{1};
    sfx::LzrModel& model_ = memory_[0];
    PhraseFinder phrases_;
    RangeEncoder coder_;
    LzrState state_;
    Size position_ = 0;
    TokenCounts tokens_;
    Size match_count_ = 0;
    U32 length_costs_[sfx::lzr_length_sets][longest_priced + 1] = {};
    U32 rank_costs_[16][sfx::recent_count] = {};
    U32 class_costs_[4][class_count] = {};
    U32 offset_costs_[class_count][16] = {};
};

}  // namespace sfxgen
