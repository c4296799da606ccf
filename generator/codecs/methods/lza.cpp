// Writes the tokens of an lza stream, and says what others would cost with the model as it stands.
#include "decoders/methods/lza.hpp"

#include "codecs/entropy/rans_encoder.hpp"
#include "codecs/match/optimal_parser.hpp"
#include "decoders/filters/x86_walk.hpp"

namespace sfxgen {
namespace {

static_assert(sfx::stream_count < sfx::lza_most_restarts,
              "each stream of split restarts the model");

class LzaWriter {
public:
    static constexpr U32 longest_match = 1 << sfx::lza_long_length_bits;

    class Prices {
    public:
        Prices(const LzaWriter& writer, Size at, const ParseState& state)
            : writer_(writer), at_(at), now_(writer.context(at, state)) {}

        // May give up, once it has reached the cost to beat.
        U32 literal(Byte byte, U32 to_beat) const {
            RansCostCounter cost = kind(sfx::lza_literal);
            if (cost.total + cost_of_bit >= to_beat) {
                return to_beat;
            }
            writer_.model_.code_literal(cost, now_, byte);
            return cost.total;
        }

        U32 expected_byte() const { return kind(sfx::lza_expected_byte).total; }

        MatchPrice recent(U32 rank) const {
            return {kind(sfx::lza_recent + rank).total,
                    writer_.length_costs_[sfx::lza_recent_set(rank, at_)]};
        }

        MatchPrice phrase(const PhraseFinder::Phrase& phrase) const {
            RansCostCounter cost = kind(sfx::lza_phrase);
            writer_.model_.code_age(cost, now_, class_of(phrase.age, 0), phrase.age);
            return {cost.total,
                    writer_.length_costs_[sfx::lza_phrase_lengths + phrase.former_length]};
        }

        MatchPrice distance(U32 distance) const {
            const U32 group = class_of(distance - 1, 1);
            return {kind(sfx::lza_new_distance + group / 16).total +
                        writer_.class_costs_[now_.tokens % 4][group] +
                        writer_.offset_costs_[group][(distance - 1) % 16],
                    writer_.length_costs_[sfx::lza_distance_set(group)]};
        }

    private:
        RansCostCounter kind(U32 kind) const {
            RansCostCounter cost;
            writer_.model_.code_kind(cost, now_, kind);
            return cost;
        }

        const LzaWriter& writer_;
        Size at_;
        sfx::LzaContext now_;
    };

    LzaWriter(ByteView raw, const Tuning& tuning)
        : raw_(raw),
          streams_(tuning.streams),
          records_costs_(tuning.records_costs),
          phrases_(raw, model_.phrases),
          position_(std::min<Size>(raw.size(), sfx::lza_plain_start)),
          bytes_(raw.data(), raw.data() + position_),
          byte_costs_(records_costs_ ? position_ : 0, 8) {
        streams_.push_back({raw.size(), false});
        sfx::make_even(&model_.tables, sizeof model_.tables);
        open_section();
        update_costs();
    }

    Size position() const { return position_; }
    const ParseState& state() const { return state_; }
    const PhraseFinder& phrases() const { return phrases_; }
    Encoded finish() { return {std::move(bytes_), 0, tokens_, std::move(byte_costs_)}; }

    void write(Move move) {
        const sfx::LzaContext now = context(position_, state_);
        const Size first_symbol = coder_.symbol_count();
        if (move.match.distance == 0) {
            model_.code_kind(coder_, now, sfx::lza_literal);
            model_.code_literal(coder_, now, raw_[position_]);
        } else if (move.match.length == 1) {
            model_.code_kind(coder_, now, sfx::lza_expected_byte);
        } else {
            write_match(now, move);
        }
        if (records_costs_) {
            add_cost(byte_costs_, move.match.length, coder_.bits_of_symbols_from(first_symbol));
        }
        ++(move.match.length > 1 ? tokens_.matches : tokens_.literals);
        state_.take(move.match);
        position_ += move.match.length;
        if (position_ >= section_end_) {
            coder_.end_stream(bytes_);
            open_section();
        }
    }

private:
    // The tables of costs follow the model at intervals, since they take long to fill.
    static constexpr Size matches_per_update = 1024;
    static constexpr U32 class_count = 48;
    // This bounds the symbols that the coder keeps.
    static constexpr Size longest_section = mib;
    // A shorter stream does not repay a section of its own.
    static constexpr Size shortest_stream = 2 * kib;

    static U32 long_length_class(U32 length) {
        return length > sfx::lza_short_length
                   ? std::min(class_of(length - sfx::lza_short_length - 1, 1), 15U)
                   : 0;
    }

    sfx::LzaContext context(Size at, const ParseState& state) const {
        return {state.tokens, sfx::load_four(&raw_[at - 4]), raw_[at - state.recent.items[0]],
                sfx::lza_column(style_, at)};
    }

    void open_section() {
        if (position_ == raw_.size()) {
            return;
        }
        const Size last_stream = stream_;
        while (stream_ + 1 < streams_.size() &&
               streams_[stream_].end < position_ + shortest_stream) {
            ++stream_;
        }
        const Stream& stream = streams_[stream_];
        const Size left = stream.end - position_;
        section_end_ = position_ + left / divide_up(left, longest_section);
        style_ = stream.has_words ? sfx::lza_words_style + (0 - stream.end) % 4 : 0;
        if (stream_ != last_stream && position_ > sfx::lza_plain_start) {
            style_ += sfx::lza_restart_style;
            model_.restart();
        }
        coder_.code_plain(sfx::lza_position_bits, section_end_);
        coder_.code_plain(sfx::lza_style_bits, style_);
    }

    // Returns the set for the length.
    U32 write_source(const sfx::LzaContext& now, Move move) {
        const U32 distance = move.match.distance;
        if (const U32 rank = state_.rank_of(distance); rank < sfx::recent_count) {
            model_.code_kind(coder_, now, sfx::lza_recent + rank);
            return sfx::lza_recent_set(rank, position_);
        }
        // The phrase may have been forgotten since the move was priced.
        if (const U32 age = model_.phrases.counts[now.last()] - move.serial;
            move.serial != 0 && age < sfx::phrases_kept) {
            model_.code_kind(coder_, now, sfx::lza_phrase);
            model_.code_age(coder_, now, class_of(age, 0), age);
            return sfx::lza_phrase_lengths + (model_.phrases.at_age(now.last(), age) >> 24);
        }
        const U32 group = class_of(distance - 1, 1);
        const U32 kind = model_.code_kind(coder_, now, sfx::lza_new_distance + group / 16);
        model_.code_distance_class(coder_, now.tokens, kind, group);
        model_.code_low_bits(coder_, group,
                             distance - model_.code_high_bits(coder_, group, distance));
        return sfx::lza_distance_set(group);
    }

    void write_match(const sfx::LzaContext& now, Move move) {
        const U32 length = move.match.length;
        model_.code_length(coder_, write_source(now, move), long_length_class(length), length);
        if (length >= sfx::shortest_phrase) {
            model_.phrases.add(now.last(), position_, length);
            phrases_.insert(position_);
        }
        if (tokens_.matches % matches_per_update == 0) {
            update_costs();
        }
    }

    void update_costs() {
        const auto cost_of = [](auto code) {
            RansCostCounter cost;
            code(cost);
            return cost.total;
        };
        for (U32 set = 0; set < sfx::lza_length_sets; ++set) {
            for (U32 length = 2; length <= longest_priced; ++length) {
                length_costs_[set][length] = cost_of([&](RansCostCounter& cost) {
                    model_.code_length(cost, set, long_length_class(length), length);
                });
            }
        }
        for (U32 group = 0; group < class_count; ++group) {
            for (U32 token = 0; token < 4; ++token) {
                class_costs_[token][group] = cost_of([&](RansCostCounter& cost) {
                    model_.code_distance_class(cost, token, sfx::lza_new_distance + group / 16,
                                               group);
                });
            }
            const U32 start = sfx::class_start(group, 1);
            for (U32 low = 0; low < 16; ++low) {
                offset_costs_[group][(start + low) % 16] = cost_of([&](RansCostCounter& cost) {
                    model_.code_high_bits(cost, group, start + 1);
                    model_.code_low_bits(cost, group, low);
                });
            }
        }
    }

    ByteView raw_;
    std::vector<Stream> streams_;
    bool records_costs_;
    ZeroedArray<sfx::LzaModel> memory_{1};
    sfx::LzaModel& model_ = memory_[0];
    PhraseFinder phrases_;
    RansEncoder coder_;
    ParseState state_;
    Size position_;
    Bytes bytes_;
    ByteCosts byte_costs_;
    Size stream_ = 0;
    Size section_end_ = 0;
    U32 style_ = 0;
    TokenCounts tokens_;
    U32 length_costs_[sfx::lza_length_sets][longest_priced + 1] = {};
    U32 class_costs_[4][class_count] = {};
    U32 offset_costs_[class_count][16] = {};
};

}  // namespace

Encoded encode_lza(ByteView raw, const Tuning& tuning) {
    return parse_optimally<LzaWriter>(raw, tuning);
}

}  // namespace sfxgen
