// The parse behind lzh and lzq, which --explain can watch too. It is lazy: a match is
// put off while one that starts a byte later is worth more.
#pragma once

#include <utility>

#include "codecs/encoder.hpp"
#include "codecs/match/bucket_finder.hpp"
#include "decoders/methods/recent_distances.hpp"

namespace sfxgen {

// Some literals, then a match; only the last step has none.
struct LzhStep {
    U32 literal_count;
    Match match;
    U32 rank;  // among the recent distances, or recent_count
};

class LzhParser {
public:
    LzhParser(ByteView raw, const MatchSearch& search)
        : raw_(raw), lookahead_(search.lookahead), finder_(raw, 5, search.hash_bits) {}

    bool is_done() const { return done_ == raw_.size(); }

    LzhStep next() {
        const Size end = raw_.size() - std::min<Size>(raw_.size(), BucketFinder::margin);
        Size at = std::max<Size>(done_, 1);
        Candidate best;
        // The longer nothing is found, the fewer places are tried.
        while (at < end && (best = candidate_at(at)).worth <= 0) {
            at += 1 + std::min<Size>((at - done_) >> 8, 30);
            inserted_ = at;
        }
        if (at >= end) {
            return next_in_margin();
        }
        for (Size ahead = 1; ahead <= lookahead_ && at + ahead < end && best.match.length < 64;
             ++ahead) {
            if (const Candidate later = candidate_at(at + ahead);
                later.worth > best.worth + static_cast<int>(ahead) * cost_of_waiting) {
                best = later;
                at += std::exchange(ahead, 0);
            }
        }
        for (; at > done_ && at > best.match.distance &&
               raw_[at - 1] == raw_[at - 1 - best.match.distance];
             --at) {
            ++best.match.length;
        }
        return take(at, best);
    }

private:
    struct Candidate {
        Match match;
        U32 rank = sfx::recent_count;
        int worth = 0;  // about the bits that it saves
    };

    static constexpr int bits_per_byte = 5;
    static constexpr int match_overhead = 5;
    static constexpr int cost_of_waiting = 4;
    static constexpr Size longest_insertion = 256;

    static Candidate new_match(Match match) {
        return {match, sfx::recent_count,
                static_cast<int>(match.length * bits_per_byte - std::bit_width(match.distance)) -
                    match_overhead};
    }

    Candidate candidate_at(Size at) {
        for (inserted_ = std::max(inserted_, at - std::min(at, longest_insertion)); inserted_ < at;
             ++inserted_) {
            finder_.insert(inserted_);
        }
        Candidate best = new_match(finder_.find(at));
        if (inserted_ == at) {
            finder_.insert(inserted_++);
        }
        const Size word = load_word(&raw_[at]);
        for (U32 rank = 0; rank < sfx::recent_count; ++rank) {
            const U32 distance = recent_.items[rank];
            if (distance <= at && (load_word(&raw_[at - distance]) ^ word) << 40 == 0) {
                const U32 length = common_length(&raw_[at - distance], &raw_[at], raw_.size() - at);
                const int worth =
                    static_cast<int>(length * bits_per_byte - rank) - match_overhead - 1;
                best = worth > best.worth ? Candidate{{length, distance}, rank, worth} : best;
            }
        }
        return best;
    }

    // The finder cannot look at the last bytes, which in a tiny input are all there is.
    LzhStep next_in_margin() {
        constexpr Size reach = 64;
        for (Size at = std::max(done_, raw_.size() - std::min<Size>(raw_.size(), reach));
             at < raw_.size(); ++at) {
            Candidate best;
            for (U32 distance = 1; distance <= std::min(at, reach); ++distance) {
                const Candidate candidate = new_match(
                    {common_length(&raw_[at - distance], &raw_[at], raw_.size() - at), distance});
                best = candidate.worth > best.worth ? candidate : best;
            }
            if (best.worth > 0) {
                return take(at, best);
            }
        }
        return take(raw_.size(), {});
    }

    LzhStep take(Size at, const Candidate& candidate) {
        const LzhStep step{static_cast<U32>(at - done_), candidate.match, candidate.rank};
        recent_.promote(candidate.rank, candidate.match.distance);
        done_ = at + candidate.match.length;
        return step;
    }

    ByteView raw_;
    Size lookahead_;
    BucketFinder finder_;
    sfx::RecentDistances recent_;
    Size done_ = 0;
    Size inserted_ = 0;
};

}  // namespace sfxgen
