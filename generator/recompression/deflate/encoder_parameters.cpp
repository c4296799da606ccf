#include "recompression/deflate/encoder_parameters.hpp"

#include <algorithm>
#include <bit>

#include "recompression/deflate/inflate.hpp"

namespace sfxgen {
namespace {

// An excerpt is measured in copies, since only copies tell encoders apart.
constexpr Size excerpt_copies = 12 * kib;
constexpr Size largest_excerpt = 192 * kib;
constexpr Size most_recent = 3;
constexpr Size trusted_streak = 8;
constexpr Size largest_trusted = 128 * kib;
// zlib keeps this much of its window free for the bytes ahead.
constexpr U32 zlib_lookahead = 263;
constexpr U32 whole_window = sfx::deflate_window;
// An optimal parser sees all copies, but to look deeper than this gains little for its time.
constexpr U32 optimal_depth = 256;

enum Style : U32 { exact_style, close_style, loose_style, optimal_style };

// A row of zlib's table of levels, which its forks have too.
struct Level {
    U32 good, lazy, nice, depth;
};

constexpr std::array<Level, 9> zlib_levels = {{{4, 4, 8, 4},
                                               {4, 5, 16, 8},
                                               {4, 6, 32, 32},
                                               {4, 4, 16, 16},
                                               {8, 16, 32, 32},
                                               {8, 16, 128, 128},
                                               {8, 32, 128, 256},
                                               {32, 128, 258, 1024},
                                               {32, 258, 258, 4096}}};

// The first three levels are greedy, and use `lazy` for the longest copy that is hashed throughout.
EncoderParameters zlib_parameters(Size number, sfx::Hashing hashing = sfx::zlib_hash) {
    const Level& level = zlib_levels.at(number - 1);
    const bool is_greedy = number <= 3;
    EncoderParameters parameters{};
    parameters[sfx::hash_parameter] = hashing;
    parameters[sfx::hash_bits_parameter] = hashing == sfx::zlib_ng_hash ? 16 : 15;
    parameters[sfx::farthest_parameter] = whole_window - zlib_lookahead;
    parameters[sfx::far_three_parameter] = is_greedy ? whole_window : 4096;
    parameters[sfx::skips_first_parameter] = 1;
    parameters[sfx::shortest_parameter] = hashing == sfx::zlib_hash ? 3 : 4;
    parameters[sfx::depth_parameter] = level.depth;
    parameters[sfx::nice_parameter] = level.nice;
    parameters[is_greedy ? sfx::max_insert_parameter : sfx::lazy_parameter] = level.lazy;
    parameters[sfx::good_parameter] = level.good;
    return parameters;
}

EncoderParameters with(EncoderParameters parameters, sfx::EncoderParameter parameter, U32 value) {
    parameters[parameter] = value;
    return parameters;
}

EncoderParameters greedy_zlib_ng(U32 depth, U32 nice, U32 max_insert) {
    EncoderParameters parameters = zlib_parameters(1, sfx::zlib_ng_hash);
    parameters[sfx::depth_parameter] = depth;
    parameters[sfx::nice_parameter] = nice;
    parameters[sfx::max_insert_parameter] = max_insert;
    return parameters;
}

EncoderParameters libdeflate_parameters(U32 depth, U32 nice, sfx::Lookahead lookahead) {
    const bool is_greedy = lookahead == sfx::plain_lookahead;
    EncoderParameters parameters{};
    parameters[sfx::hash_parameter] = sfx::libdeflate_hash;
    parameters[sfx::hash_bits_parameter] = 16;
    parameters[sfx::farthest_parameter] = whole_window - 1;
    parameters[sfx::far_three_parameter] = is_greedy ? 4096 : 8192;
    parameters[sfx::shortest_parameter] = 3;
    parameters[sfx::depth_parameter] = depth;
    parameters[sfx::nice_parameter] = nice;
    parameters[sfx::lazy_parameter] = is_greedy ? 0 : nice;
    parameters[sfx::lookahead_parameter] = lookahead;
    return parameters;
}

// What an optimal parser, such as zopfli's or 7-Zip's, makes of its copies is left to the contexts.
EncoderParameters optimal_parameters() {
    EncoderParameters parameters =
        libdeflate_parameters(optimal_depth, sfx::longest_copy, sfx::weighing_lookahead);
    parameters[sfx::farthest_parameter] = parameters[sfx::far_three_parameter] = whole_window;
    return parameters;
}

// The likeliest first, so that the trials of the others end early.
std::vector<EncoderParameters> known_parameters() {
    std::vector<EncoderParameters> known;
    for (const Size level : {6, 9, 1, 5, 4, 7, 8, 2, 3}) {
        known.push_back(zlib_parameters(level));
    }
    for (const Size level : {6, 9, 1, 5, 4, 7, 8, 2, 3}) {
        known.push_back(zlib_parameters(level, sfx::chromium_hash));
    }
    for (const Size level : {7, 8}) {
        known.push_back(zlib_parameters(level, sfx::zlib_ng_hash));
    }
    const EncoderParameters only_runs =
        with(with(zlib_parameters(9), sfx::lazy_parameter, 0), sfx::farthest_parameter, 0);
    known.insert(known.end(),
                 {only_runs, optimal_parameters(), greedy_zlib_ng(1, sfx::longest_copy, 1),
                  with(greedy_zlib_ng(4, 8, 4), sfx::tail_parameter, 1), greedy_zlib_ng(6, 16, 0),
                  greedy_zlib_ng(24, 32, 0), greedy_zlib_ng(32, 32, 0), greedy_zlib_ng(128, 128, 0),
                  libdeflate_parameters(2, 32, sfx::plain_lookahead),
                  libdeflate_parameters(6, 10, sfx::plain_lookahead),
                  libdeflate_parameters(12, 14, sfx::plain_lookahead),
                  libdeflate_parameters(16, 30, sfx::plain_lookahead),
                  libdeflate_parameters(16, 30, sfx::weighing_lookahead),
                  libdeflate_parameters(35, 65, sfx::weighing_lookahead),
                  libdeflate_parameters(100, 130, sfx::weighing_lookahead),
                  libdeflate_parameters(300, 258, sfx::far_lookahead),
                  libdeflate_parameters(600, 258, sfx::far_lookahead)});
    return known;
}

}  // namespace

void ParameterFinder::take_excerpt(ByteView data, const Segment& segment,
                                   sfx::DeflateBlock& block) {
    tokens_.clear();
    runs_.clear();
    shortest_ = sfx::longest_copy + 1;
    farthest_ = segment.farthest_copy;
    Size copies = 0;
    const auto is_enough = [&] {
        return copies >= excerpt_copies || tokens_.size() >= largest_excerpt;
    };
    for (BlockReader reader(data, segment); !reader.is_done() && !is_enough();) {
        reader.read(block);
        const bool is_stored = block.header.type == sfx::stored_type;
        for (Size number = 0; !is_stored && number < block.count && !is_enough(); ++number) {
            const sfx::Token token = tokens_.emplace_back(block.tokens[number]);
            if (token.distance > 0) {
                ++copies;
                shortest_ = std::min<U32>(shortest_, token.length);
            }
        }
        if (block.size > 0) {
            runs_.push_back({is_stored ? block.size : 0, tokens_.size()});
        }
    }
}

// Keeps the parameters if they miss less than the best so far.
void ParameterFinder::attempt(const EncoderParameters& parameters) {
    if (misses_ == 0) {
        return;
    }
    sfx::TokenGuess& guess = guess_[0];
    std::ranges::copy(parameters, guess.search.parameters);
    guess.begin(plain_.data(), plain_.size(), history_);
    Size misses = 0;
    Size next = 0;
    for (const TokenRun& run : runs_) {
        guess.skip(misses < misses_ ? run.stored_size : 0);
        for (; next < run.end && misses < misses_; ++next) {
            guess.look_around();
            misses += guess.is_right(tokens_[next]) ? 0 : 1;
            guess.pass(tokens_[next]);
        }
    }
    budget_ -= guess.search.hashed;
    if (misses < misses_) {
        misses_ = misses;
        best_ = parameters;
    }
}

void ParameterFinder::search() {
    static const std::vector<EncoderParameters> known = known_parameters();
    // zlib's strategy for filtered data, and libdeflate on text, leave short copies out.
    const U32 shortest = shortest_ > sfx::longest_copy ? shortest_ : std::min(shortest_, 6U);
    const U32 window = std::bit_ceil(std::max(farthest_ + zlib_lookahead - 1, 512U));
    const bool has_small_window = window < whole_window && plain_.size() > window * 2;
    // Nearly all streams are of zlib's levels 6 and 9, which come first and are always tried.
    for (EncoderParameters parameters : std::span(known).first(budget_ > 0 ? known.size() : 2)) {
        parameters[sfx::shortest_parameter] =
            std::max(parameters[sfx::shortest_parameter], shortest);
        if (has_small_window) {
            parameters[sfx::farthest_parameter] =
                std::min(parameters[sfx::farthest_parameter], window - zlib_lookahead);
        }
        attempt(parameters);
    }
    if (budget_ <= 0) {
        return;
    }
    // zlib's hash has 7 bits more than its memory level.
    for (const U32 bits : {16, 15, 14, 13, 12, 11, 10, 9, 8}) {
        if (bits >= 15 || misses_ * 16 < tokens_.size()) {
            attempt(with(best_, sfx::hash_bits_parameter, bits));
        }
    }
    attempt(with(best_, sfx::skips_first_parameter, 1 - best_[sfx::skips_first_parameter]));
}

ParameterFit ParameterFinder::find(ByteView data, const Segment& segment, ByteView plain,
                                   sfx::DeflateBlock& block) {
    // A wrong guess costs a small stream little, and then ends the streak.
    if (streak_ >= trusted_streak && plain.size() < largest_trusted &&
        segment.shortest_copy >= recent_[0][sfx::shortest_parameter]) {
        return {recent_[0], 0};
    }
    plain_ = plain;
    history_ = segment.history.size();
    take_excerpt(data, segment, block);
    misses_ = ~Size{0} / 4096;
    budget_ += plain.size() * 3 / 2;
    if (recent_.empty()) {
        recent_.push_back(zlib_parameters(6));
    }
    for (const EncoderParameters& parameters : recent_) {
        if (!is_settled() && (budget_ > 0 || &parameters == recent_.data())) {
            attempt(parameters);
        }
    }
    if (!is_settled()) {
        search();
    }
    streak_ = misses_ == 0 && best_ == recent_[0] ? streak_ + 1 : 0;
    std::erase(recent_, best_);
    recent_.insert(recent_.begin(), best_);
    recent_.resize(std::min<Size>(recent_.size(), most_recent));

    // The rest may have shorter copies than the excerpt. But an encoder that hashes four bytes, and
    // does not look for three, finds those only by accident.
    if (best_[sfx::hash_parameter] == sfx::libdeflate_hash || best_[sfx::shortest_parameter] != 4) {
        best_[sfx::shortest_parameter] =
            std::min(best_[sfx::shortest_parameter], segment.shortest_copy);
    }
    const double rate =
        static_cast<double>(misses_) / static_cast<double>(std::max<Size>(tokens_.size(), 1));
    const bool weighs = best_[sfx::lookahead_parameter] != sfx::plain_lookahead;
    const Style style = weighs && best_[sfx::depth_parameter] == optimal_depth ? optimal_style
                        : weighs || misses_ * 32 > tokens_.size() + 32         ? loose_style
                        : misses_ * 256 > tokens_.size() + 256                 ? close_style
                                                                               : exact_style;
    return {with(best_, sfx::style_parameter, style), rate};
}

}  // namespace sfxgen
