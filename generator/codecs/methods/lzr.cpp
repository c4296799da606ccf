// An optimal parse. From the last written position it finds the cheapest path to reach each
// position ahead, until all paths meet, and then writes that range. Each position keeps only its
// cheapest arrival, with the recent distances that it leaves.
#include "codecs/encoder.hpp"
#include "codecs/match/tree_finder.hpp"
#include "codecs/methods/lzr_writer.hpp"

namespace sfxgen {
namespace {

constexpr Match literal{1, 0};

struct Arrival {
    LzrMove move;
    // If not 0, a literal and this many more bytes at the same distance follow the step. Such a
    // path may win though its first step alone has lost.
    U32 resumed = 0;
    LzrState state;

    U32 span() const { return move.match.length + (resumed > 0 ? resumed + 1 : 0); }
};

// What the time to decode a token costs, in the units of the parse.
U32 price_of(Picoseconds time, Rate rate) {
    return rate.price(time * 8 * cost_of_bit * kib) / kib;
}

class Parser {
public:
    Parser(ByteView raw, const MatchSearch& search, const Tuning& tuning)
        : raw_(raw),
          nice_length_(search.nice_length > 0 ? search.nice_length : longest),
          skip_margin_(search.skip_bits * cost_of_bit),
          literal_price_(price_of(tuning.speed.per_literal, tuning.rate)),
          match_price_(price_of(tuning.speed.per_match, tuning.rate)),
          finder_(raw, search.depth),
          writer_(raw) {}

    Encoded run(sfx::ProgressCounter* progress = nullptr) {
        constexpr Size step = 64 * kib;
        for (Size told = 0; writer_.position() < raw_.size();) {
            parse_range();
            if (progress != nullptr && writer_.position() - told >= step) {
                progress->add(writer_.position() - told);
                told = writer_.position();
            }
        }
        return {writer_.finish(), 0, writer_.tokens()};
    }

private:
    static constexpr U32 longest_range = 2048;
    static constexpr U32 longest = TreeFinder::longest;
    static constexpr U32 unreached = ~0U;
    // Paths that could win only by less than these margins are not priced.
    static constexpr U32 cheapest_literal = 2 * cost_of_bit;
    static constexpr U32 resume_slack = 4 * cost_of_bit;

    void parse_range() {
        start_ = writer_.position();
        arrivals_[0].state = writer_.state();
        costs_[0] = 0;
        reach_ = 0;
        U32 at = 0;
        LzrMove long_move;
        while ((long_move = try_steps(at)).match.length == 0 && ++at < reach_ &&
               at < longest_range) {
            settle(at);
        }
        write_path_to(at);
        if (long_move.match.length > 0) {
            writer_.write(long_move);
        }
    }

    template <typename Take>
    static void for_steps_of(const Arrival& arrival, Take take) {
        take(arrival.move);
        if (arrival.resumed > 0) {
            take({literal});
            take({{arrival.resumed, arrival.move.match.distance}});
        }
    }

    void settle(U32 at) {
        Arrival& arrival = arrivals_[at];
        arrival.state = arrivals_[at - arrival.span()].state;
        for_steps_of(arrival, [&](LzrMove move) { arrival.state.take(move.match); });
    }

    void write_path_to(U32 end) {
        path_.clear();
        for (U32 at = end; at > 0; at -= arrivals_[at].span()) {
            path_.push_back(at);
        }
        for (auto at = path_.rbegin(); at != path_.rend(); ++at) {
            for_steps_of(arrivals_[*at], [&](LzrMove move) { writer_.write(move); });
        }
    }

    void extend_reach(U32 end) {
        while (reach_ < end) {
            costs_[++reach_] = unreached;
        }
    }

    void relax(U32 end, U32 cost, LzrMove move, U32 resumed = 0) {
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

    LzrMove in_full(Size position, LzrMove move) const {
        move.match.length = length_at(position, move.match.distance, LzrWriter::longest_match);
        return move;
    }

    // Tries every step from `at`. If a match is so long that nothing else could matter, returns
    // it.
    LzrMove try_steps(U32 at) {
        if (skip_margin_ > 0 && at > 0 && costs_[at + 1] < costs_[at] + skip_margin_) {
            return {};
        }
        const Size position = start_ + at;
        const LzrState& state = arrivals_[at].state;
        const std::span<const Match> matches = finder_.matches_at(position);
        std::array<U32, sfx::recent_count> recent_lengths{};
        for (U32 rank = 0; rank < sfx::recent_count; ++rank) {
            const U32 distance = state.recent.items[rank];
            recent_lengths[rank] = length_at(position, distance, LzrWriter::longest_match);
            if (recent_lengths[rank] >= nice_length_) {
                return {{recent_lengths[rank], distance}};
            }
        }
        const U32 found_length = matches.empty() ? 0 : matches.back().length;
        PhraseFinder::Phrases room;
        const std::span<const PhraseFinder::Phrase> phrases =
            writer_.phrases().find(position, found_length, room);
        if (found_length >= nice_length_) {
            const LzrMove plain = in_full(position, {matches.back()});
            const LzrMove phrase =
                phrases.empty() ? LzrMove{}
                                : in_full(position, {phrases.back().match, phrases.back().serial});
            return phrase.match.length >= plain.match.length ? phrase : plain;
        }

        const sfx::LzrContext now = writer_.context(position, state);
        extend_reach(at + 1);
        if (const U32 cost = costs_[at] + literal_price_ + writer_.flag_cost(now, 0, 0);
            cost + cheapest_literal < costs_[at + 1]) {
            relax(at + 1, cost + writer_.literal_cost(now, raw_[position]), {literal});
        }
        const U32 match_cost = costs_[at] + match_price_ + writer_.flag_cost(now, 0, 1);
        for (U32 rank = 0; rank < sfx::recent_count; ++rank) {
            if (recent_lengths[rank] > (rank == 0 ? 0 : 1)) {
                try_recent(at, now, match_cost, rank, recent_lengths[rank]);
            }
        }
        const U32 shortest = std::max(recent_lengths[0] + 1, 2U);
        if (found_length >= shortest) {
            const U32 cost = match_cost + writer_.flag_cost(now, 1, 0);
            extend_reach(at + found_length);
            if (!phrases.empty()) {
                try_phrases(at, now, cost + writer_.flag_cost(now, 2, 1), phrases, shortest);
            }
            try_matches(at, now, cost + writer_.flag_cost(now, 2, 0), matches, shortest);
        }
        return {};
    }

    // Tries the move at each length from `length` up to its own.
    void try_lengths(U32 at, U32 cost, U32 set, U32 length, LzrMove move) {
        const U32* length_costs = writer_.length_costs(set);
        if (length > move.match.length) {
            return;
        }
        for (; length <= move.match.length; ++length) {
            relax(at + length, cost + length_costs[length],
                  {{length, move.match.distance}, move.serial});
        }
        try_resumed(at, cost + length_costs[move.match.length], move);
    }

    void try_recent(U32 at, const sfx::LzrContext& now, U32 cost, U32 rank, U32 length) {
        extend_reach(at + length);
        try_lengths(at, cost + writer_.flag_cost(now, 1, 1) + writer_.rank_cost(now, rank),
                    (rank == 0 ? sfx::lzr_latest_lengths : sfx::lzr_older_lengths) + now.phase,
                    rank == 0 ? 1 : 2, {{length, arrivals_[at].state.recent.items[rank]}});
    }

    void try_phrases(U32 at, const sfx::LzrContext& now, U32 cost,
                     std::span<const PhraseFinder::Phrase> phrases, U32 length) {
        for (const PhraseFinder::Phrase& phrase : phrases) {
            try_lengths(at, cost + writer_.age_cost(now, phrase.age),
                        sfx::lzr_phrase_lengths + phrase.former_length, length,
                        {phrase.match, phrase.serial});
            length = std::max(length, phrase.match.length + 1);
        }
    }

    void try_matches(U32 at, const sfx::LzrContext& now, U32 cost, std::span<const Match> matches,
                     U32 length) {
        for (const Match& match : matches) {
            const U32 group = class_of(match.distance - 1, 1);
            try_lengths(at, cost + writer_.distance_cost(now, group, match.distance),
                        sfx::lzr_match_set(group), length, {match});
            length = std::max(length, match.length + 1);
        }
    }

    void try_resumed(U32 at, U32 cost, LzrMove move) {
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
        LzrState state = arrivals_[at].state;
        state.take(match);
        const sfx::LzrContext before = writer_.context(gap, state);
        state.take(literal);
        const sfx::LzrContext after = writer_.context(gap + 1, state);
        cost += literal_price_ + match_price_ + writer_.flag_cost(before, 0, 0) +
                writer_.flag_cost(after, 0, 1) + writer_.flag_cost(after, 1, 1) +
                writer_.rank_cost(after, 0) +
                writer_.length_costs(sfx::lzr_latest_lengths + after.phase)[resumed];
        const U32 end = at + match.length + 1 + resumed;
        extend_reach(end);
        if (cost < costs_[end]) {
            relax(end, cost + writer_.literal_cost(before, raw_[gap]), move, resumed);
        }
    }

    ByteView raw_;
    U32 nice_length_;
    U32 skip_margin_;
    U32 literal_price_;
    U32 match_price_;
    TreeFinder finder_;
    LzrWriter writer_;
    Size start_ = 0;  // of the range; the positions below count from there
    U32 reach_ = 0;
    std::vector<U32> costs_ = std::vector<U32>(longest_range + 2 * longest + 2);
    std::vector<Arrival> arrivals_ = std::vector<Arrival>(costs_.size());
    std::vector<U32> path_;
};

}  // namespace

Encoded encode_lzr(ByteView raw, const Tuning& tuning) {
    Encoded encoded = Parser(raw, tuning.search, tuning).run(tuning.progress);
    // By luck a deeper search can lose a few bytes, which shows only on a small block.
    if (tuning.search.depth > usual_search.depth && raw.size() <= 2 * mib) {
        Encoded usual = Parser(raw, usual_search, tuning).run();
        if (usual.bytes.size() < encoded.bytes.size()) {
            return usual;
        }
    }
    return encoded;
}

}  // namespace sfxgen
