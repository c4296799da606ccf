// An optimal parse. From the last written position it finds the cheapest path to reach each
// position ahead, until all paths meet, and then writes that range. Each position keeps only its
// cheapest arrival, with the recent distances that it leaves.
//
// A Writer holds a method's adaptive model. It writes moves, and its Prices say what a move would
// cost at a position with the model as it stands; see codecs/methods/lza.cpp.
#pragma once

#include "codecs/encoder.hpp"
#include "codecs/entropy/bit_cost.hpp"
#include "codecs/match/moves.hpp"
#include "codecs/match/phrase_finder.hpp"
#include "codecs/match/tree_finder.hpp"

namespace sfxgen {

template <typename Writer, typename Finder = TreeFinder>
class OptimalParser {
public:
    // `setup` goes to both the finder and the writer.
    OptimalParser(ByteView raw, const MatchSearch& search, const Tuning& tuning,
                  const auto&... setup)
        : raw_(raw),
          nice_length_(search.nice_length > 0 ? search.nice_length : longest),
          skip_margin_(search.skip_bits * cost_of_bit),
          literal_price_(price_of(tuning.speed.per_literal, tuning.rate)),
          match_price_(price_of(tuning.speed.per_match, tuning.rate)),
          finder_(raw, search.depth, setup...),
          writer_(raw, tuning, setup...) {}

    Encoded run(sfx::ProgressCounter* progress = nullptr) {
        constexpr Size step = 64 * kib;
        for (Size told = 0; writer_.position() < raw_.size();) {
            parse_range();
            if (progress != nullptr && writer_.position() - told >= step) {
                progress->add(writer_.position() - told);
                told = writer_.position();
            }
        }
        return writer_.finish();
    }

private:
    using Prices = typename Writer::Prices;

    struct Arrival {
        Move move;
        // If not 0, a literal and this many more bytes at the same distance follow the move. Such a
        // path may win though its first move alone has lost.
        U32 resumed = 0;
        ParseState state;

        U32 span() const { return move.match.length + (resumed > 0 ? resumed + 1 : 0); }
    };

    static constexpr bool has_phrases = requires(Writer writer) { writer.phrases(); };
    static constexpr Match literal{1, 0};
    static constexpr U32 longest_range = 2048;
    static constexpr U32 longest = TreeFinder::longest;
    static constexpr U32 unreached = ~0U;
    // A resumed match that could win only by less than this is not priced.
    static constexpr U32 resume_slack = 4 * cost_of_bit;
    static_assert(longest <= longest_priced);

    // What the time to decode a token costs, in the units of the parse.
    static U32 price_of(Picoseconds time, Rate rate) {
        return rate.price(time * 8 * cost_of_bit * kib) / kib;
    }

    void parse_range() {
        start_ = writer_.position();
        arrivals_[0].state = writer_.state();
        costs_[0] = 0;
        reach_ = 0;
        U32 at = 0;
        Move long_move;
        while ((long_move = try_moves(at)).match.length == 0 && ++at < reach_ &&
               at < longest_range) {
            settle(at);
        }
        write_path_to(at);
        if (long_move.match.length > 0) {
            writer_.write(long_move);
        }
    }

    template <typename Take>
    static void for_moves_of(const Arrival& arrival, Take take) {
        take(arrival.move);
        if (arrival.resumed > 0) {
            take({literal});
            take({{arrival.resumed, arrival.move.match.distance}});
        }
    }

    void settle(U32 at) {
        Arrival& arrival = arrivals_[at];
        arrival.state = arrivals_[at - arrival.span()].state;
        for_moves_of(arrival, [&](Move move) { arrival.state.take(move.match); });
    }

    void write_path_to(U32 end) {
        path_.clear();
        for (U32 at = end; at > 0; at -= arrivals_[at].span()) {
            path_.push_back(at);
        }
        for (auto at = path_.rbegin(); at != path_.rend(); ++at) {
            for_moves_of(arrivals_[*at], [&](Move move) { writer_.write(move); });
        }
    }

    void extend_reach(U32 end) {
        while (reach_ < end) {
            costs_[++reach_] = unreached;
        }
    }

    void relax(U32 end, U32 cost, Move move, U32 resumed = 0) {
        if (cost < costs_[end]) {
            costs_[end] = cost;
            arrivals_[end].move = move;
            arrivals_[end].resumed = resumed;
        }
    }

    U32 length_at(Size position, U32 distance, Size limit) const {
        return distance > position
                   ? 0
                   : common_length(raw_.data() + position - distance, raw_.data() + position,
                                   std::min(limit, raw_.size() - position));
    }

    Move in_full(Size position, Move move) const {
        move.match.length = length_at(position, move.match.distance, Writer::longest_match);
        return move;
    }

    // Tries every move from `at`. If a match is so long that nothing else could matter, returns
    // it.
    Move try_moves(U32 at) {
        if (skip_margin_ > 0 && at > 0 && costs_[at + 1] < costs_[at] + skip_margin_) {
            return {};
        }
        const Size position = start_ + at;
        const ParseState& state = arrivals_[at].state;
        const std::span<const Match> matches = finder_.matches_at(position);
        std::array<U32, sfx::recent_count> recent_lengths{};
        for (U32 rank = 0; rank < sfx::recent_count; ++rank) {
            const U32 distance = state.recent.items[rank];
            recent_lengths[rank] = length_at(position, distance, Writer::longest_match);
            if (recent_lengths[rank] >= nice_length_) {
                return {{recent_lengths[rank], distance}};
            }
        }
        const U32 found_length = matches.empty() ? 0 : matches.back().length;
        PhraseFinder::Phrases room;
        std::span<const PhraseFinder::Phrase> phrases;
        if constexpr (has_phrases) {
            phrases = writer_.phrases().find(position, found_length, room);
        }
        if (found_length >= nice_length_) {
            const Move plain = in_full(position, {matches.back()});
            const Move phrase =
                phrases.empty() ? Move{}
                                : in_full(position, {phrases.back().match, phrases.back().serial});
            return phrase.match.length >= plain.match.length ? phrase : plain;
        }

        const Prices prices(writer_, position, state);
        extend_reach(at + 1);
        if (const U32 cost = costs_[at] + literal_price_; cost < costs_[at + 1]) {
            relax(at + 1, cost + prices.literal(raw_[position], costs_[at + 1] - cost), {literal});
        }
        if (recent_lengths[0] > 0) {
            relax(at + 1, costs_[at] + literal_price_ + prices.expected_byte(),
                  {{1, state.recent.items[0]}});
        }
        for (U32 rank = 0; rank < sfx::recent_count; ++rank) {
            if (recent_lengths[rank] > 1) {
                extend_reach(at + recent_lengths[rank]);
                try_lengths(at, prices.recent(rank), 2,
                            {{recent_lengths[rank], state.recent.items[rank]}});
            }
        }
        const U32 shortest = std::max(recent_lengths[0] + 1, 2U);
        extend_reach(at + found_length);
        U32 length = shortest;
        if constexpr (has_phrases) {
            for (const PhraseFinder::Phrase& phrase : phrases) {
                if (phrase.match.length >= length) {
                    try_lengths(at, prices.phrase(phrase), length, {phrase.match, phrase.serial});
                    length = phrase.match.length + 1;
                }
            }
        }
        length = shortest;
        for (const Match& match : matches) {
            if (match.length >= length) {
                try_lengths(at, prices.distance(match.distance), length, {match});
                length = match.length + 1;
            }
        }
        return {};
    }

    // Tries the move at each length from `length` up to its own.
    void try_lengths(U32 at, MatchPrice price, U32 length, Move move) {
        price.source += costs_[at] + match_price_;
        for (; length <= move.match.length; ++length) {
            relax(at + length, price.at(length), {{length, move.match.distance}, move.serial});
        }
        try_resumed(at, price.at(move.match.length), move);
    }

    void try_resumed(U32 at, U32 cost, Move move) {
        const Match match = move.match;
        const Size gap = start_ + at + match.length;
        // Not if the plain path to the gap is this one, or far cheaper.
        if (gap + 2 >= raw_.size() || cost > costs_[at + match.length] + resume_slack) {
            return;
        }
        const U32 resumed = length_at(gap + 1, match.distance, longest);
        if (resumed < 2) {
            return;
        }
        ParseState before = arrivals_[at].state;
        before.take(match);
        ParseState after = before;
        after.take(literal);
        cost +=
            literal_price_ + match_price_ + Prices(writer_, gap + 1, after).recent(0).at(resumed);
        const U32 end = at + match.length + 1 + resumed;
        extend_reach(end);
        if (cost < costs_[end]) {
            relax(end, cost + Prices(writer_, gap, before).literal(raw_[gap], costs_[end] - cost),
                  move, resumed);
        }
    }

    ByteView raw_;
    U32 nice_length_;
    U32 skip_margin_;
    U32 literal_price_;
    U32 match_price_;
    Finder finder_;
    Writer writer_;
    Size start_ = 0;  // of the range; the positions below count from there
    U32 reach_ = 0;
    std::vector<U32> costs_ = std::vector<U32>(longest_range + 2 * longest + 2);
    std::vector<Arrival> arrivals_ = std::vector<Arrival>(costs_.size());
    std::vector<U32> path_;
};

template <typename Writer>
Encoded parse_optimally(ByteView raw, const Tuning& tuning) {
    Encoded encoded = OptimalParser<Writer>(raw, tuning.search, tuning).run(tuning.progress);
    // By luck a deeper search can lose a few bytes, which shows only on a small block.
    if (tuning.search.depth > usual_search.depth && raw.size() <= 2 * mib) {
        Encoded usual = OptimalParser<Writer>(raw, usual_search, tuning).run();
        if (usual.bytes.size() < encoded.bytes.size()) {
            return usual;
        }
    }
    return encoded;
}

}  // namespace sfxgen
