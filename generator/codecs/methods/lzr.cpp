// Writes the steps of an lzr stream, and says what others would cost with the model as it stands.

#include "decoders/methods/lzr.hpp"
#include "codecs/entropy/range_encoder.hpp"
#include "codecs/match/optimal_parser.hpp"

namespace sfxgen {
namespace {

class LzrWriter {
public:
    static constexpr U32 longest_match = sfx::lzr_long_length + 65535;

    class Prices {
    public:
        Prices(const LzrWriter& writer, Size at, const ParseState& state)
            : writer_(writer), now_(writer.context(at, state)), match_(flag(0, 1)) {}

        // Its eight bits take long to price, so it gives up if they would need under two.
        U32 literal(Byte byte, U32 to_beat) const {
            CostCounter cost{flag(0, 0)};
            if (cost.total + 2 * cost_of_bit >= to_beat) {
                return to_beat;
            }
            writer_.model_.code_literal(cost, now_, byte);
            return cost.total;
        }

        U32 expected_byte() const { return recent(0).at(1); }

        MatchPrice recent(U32 rank) const {
            return {match_ + flag(1, 1) + writer_.rank_costs_[now_.steps][rank],
                    writer_.length_costs_[recent_set(now_, rank)]};
        }

        MatchPrice phrase(const PhraseFinder::Phrase& phrase) const {
            const U32 group = class_of(phrase.age, 0);
            return {not_recent() + flag(2, 1) + sfx::class_width(group, 0) * cost_of_bit +
                        tree_cost(writer_.model_.age_trees[now_.last()], 4, group),
                    writer_.length_costs_[sfx::lzr_phrase_lengths + phrase.former_length]};
        }

        MatchPrice distance(U32 distance) const {
            const U32 group = class_of(distance - 1, 1);
            new_distance_ = new_distance_ > 0 ? new_distance_ : not_recent() + flag(2, 0);
            return {new_distance_ + writer_.class_costs_[now_.steps % 4][group] +
                        writer_.offset_costs_[group][(distance - 1) % 16],
                    writer_.length_costs_[sfx::lzr_match_set(group)]};
        }

    private:
        U32 flag(int number, U32 bit) const {
            CostCounter cost;
            writer_.model_.code_flag(cost, now_, number, bit);
            return cost.total;
        }

        U32 not_recent() const { return match_ + flag(1, 0); }

        const LzrWriter& writer_;
        sfx::LzrContext now_;
        U32 match_;
        mutable U32 new_distance_ = 0;  // once it has been asked for
    };

    LzrWriter(ByteView raw, const Tuning& tuning)
        : raw_(raw), records_costs_(tuning.records_costs), phrases_(raw, model_.phrases) {
        model_.probabilities.build();
        update_costs();
    }

    Size position() const { return position_; }
    const ParseState& state() const { return state_; }
    const PhraseFinder& phrases() const { return phrases_; }
    sfx::LzrContext context(Size at, const ParseState& state) const {
        return sfx::lzr_context(raw_.data(), at, state.tokens, state.recent.items[0]);
    }

    void write(Move move) {
        const sfx::LzrContext now = context(position_, state_);
        const double before = records_costs_ ? coder_.spent_bits() : 0;
        if (model_.code_flag(coder_, now, 0, move.match.distance != 0 ? 1 : 0) == 0) {
            model_.code_literal(coder_, now, raw_[position_]);
        } else {
            write_match(now, move);
        }
        if (records_costs_) {
            add_cost(byte_costs_, move.match.length, coder_.spent_bits() - before);
        }
        ++(move.match.distance != 0 ? tokens_.matches : tokens_.literals);
        state_.take(move.match);
        position_ += move.match.length;
    }

    Encoded finish() { return {coder_.finish(), 0, tokens_, std::move(byte_costs_)}; }

private:
    // The tables of costs follow the model at intervals, since they take long to fill.
    static constexpr Size matches_per_update = 2048;
    static constexpr U32 class_count = 48;

    static U32 tree_cost(sfx::Counter* nodes, U32 width, U32 number) {
        CostCounter cost;
        sfx::code_tree(cost, nodes, width, number);
        return cost.total;
    }

    static U32 recent_set(const sfx::LzrContext& now, U32 rank) {
        return (rank == 0 ? sfx::lzr_latest_lengths : sfx::lzr_older_lengths) + now.phase;
    }

    // Each of these returns the set for the length.
    U32 write_rank(const sfx::LzrContext& now, U32 rank) {
        sfx::code_tree(coder_, model_.recent_trees[now.steps], 2, rank);
        return recent_set(now, rank);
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

    void write_match(const sfx::LzrContext& now, Move move) {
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
    bool records_costs_;
    ByteCosts byte_costs_;
    ZeroedArray<sfx::LzrModel> memory_{1};
    sfx::LzrModel& model_ = memory_[0];
    PhraseFinder phrases_;
    RangeEncoder coder_;
    ParseState state_;
    Size position_ = 0;
    TokenCounts tokens_;
    Size match_count_ = 0;
    U32 length_costs_[sfx::lzr_length_sets][longest_priced + 1] = {};
    U32 rank_costs_[16][sfx::recent_count] = {};
    U32 class_costs_[4][class_count] = {};
    U32 offset_costs_[class_count][16] = {};
};

}  // namespace

Encoded encode_lzr(ByteView raw, const Tuning& tuning) {
    return parse_optimally<LzrWriter>(raw, tuning);
}

}  // namespace sfxgen
