#include "recompression/habits.hpp"

#include <algorithm>
#include <bit>

#include "recompression/inflate.hpp"

namespace sfxgen {
namespace {

// Only copies tell encoders apart.
constexpr Size sample_copies = 12 * kib;
constexpr Size largest_sample = 192 * kib;
constexpr Size most_recent = 3;
constexpr Size trusted_streak = 8;
constexpr Size largest_trusted = 128 * kib;
// zlib keeps this much of its window free for the bytes ahead.
constexpr U32 zlib_lookahead = 263;
constexpr U32 whole_window = sfx::deflate_window;
// An optimal parser sees all copies, but to look deeper than this gains little for its time.
constexpr U32 optimal_depth = 256;

enum Style : U32 { exact_style, close_style, loose_style, optimal_style };

// A row of zlib's table of levels, which its kin have too.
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

// The first three levels are greedy, and use `lazy` for the longest copy that is listed.
Habits zlib_habits(Size number, sfx::Hashing hashing = sfx::zlib_hash) {
    const Level& level = zlib_levels.at(number - 1);
    const bool is_greedy = number <= 3;
    Habits habits{};
    habits[sfx::hash_habit] = hashing;
    habits[sfx::hash_bits_habit] = hashing == sfx::zlib_ng_hash ? 16 : 15;
    habits[sfx::farthest_habit] = whole_window - zlib_lookahead;
    habits[sfx::far_three_habit] = is_greedy ? whole_window : 4096;
    habits[sfx::blind_habit] = 1;
    habits[sfx::shortest_habit] = hashing == sfx::zlib_hash ? 3 : 4;
    habits[sfx::depth_habit] = level.depth;
    habits[sfx::nice_habit] = level.nice;
    habits[is_greedy ? sfx::listed_habit : sfx::lazy_habit] = level.lazy;
    habits[sfx::good_habit] = level.good;
    return habits;
}

Habits with(Habits habits, sfx::Habit habit, U32 value) {
    habits[habit] = value;
    return habits;
}

Habits greedy_zlib_ng(U32 depth, U32 nice, U32 listed) {
    Habits habits = zlib_habits(1, sfx::zlib_ng_hash);
    habits[sfx::depth_habit] = depth;
    habits[sfx::nice_habit] = nice;
    habits[sfx::listed_habit] = listed;
    return habits;
}

Habits libdeflate_habits(U32 depth, U32 nice, sfx::Sight sight) {
    const bool is_greedy = sight == sfx::plain_sight;
    Habits habits{};
    habits[sfx::hash_habit] = sfx::libdeflate_hash;
    habits[sfx::hash_bits_habit] = 16;
    habits[sfx::farthest_habit] = whole_window - 1;
    habits[sfx::far_three_habit] = is_greedy ? 4096 : 8192;
    habits[sfx::shortest_habit] = 3;
    habits[sfx::depth_habit] = depth;
    habits[sfx::nice_habit] = nice;
    habits[sfx::lazy_habit] = is_greedy ? 0 : nice;
    habits[sfx::sight_habit] = sight;
    return habits;
}

// What an optimal parser, such as zopfli's or 7-Zip's, makes of its copies is left to the contexts.
Habits optimal_habits() {
    Habits habits = libdeflate_habits(optimal_depth, sfx::longest_copy, sfx::weighing_sight);
    habits[sfx::farthest_habit] = habits[sfx::far_three_habit] = whole_window;
    return habits;
}

// The likeliest first, so that the trials of the others end early.
std::vector<Habits> known_habits() {
    std::vector<Habits> known;
    for (const Size level : {6, 9, 1, 5, 4, 7, 8, 2, 3}) {
        known.push_back(zlib_habits(level));
    }
    for (const Size level : {6, 9, 1, 5, 4, 7, 8, 2, 3}) {
        known.push_back(zlib_habits(level, sfx::chromium_hash));
    }
    for (const Size level : {7, 8}) {
        known.push_back(zlib_habits(level, sfx::zlib_ng_hash));
    }
    const Habits only_runs = with(with(zlib_habits(9), sfx::lazy_habit, 0), sfx::farthest_habit, 0);
    known.insert(
        known.end(),
        {only_runs, optimal_habits(), greedy_zlib_ng(1, sfx::longest_copy, 1),
         with(greedy_zlib_ng(4, 8, 4), sfx::tail_habit, 1), greedy_zlib_ng(6, 16, 0),
         greedy_zlib_ng(24, 32, 0), greedy_zlib_ng(32, 32, 0), greedy_zlib_ng(128, 128, 0),
         libdeflate_habits(2, 32, sfx::plain_sight), libdeflate_habits(6, 10, sfx::plain_sight),
         libdeflate_habits(12, 14, sfx::plain_sight), libdeflate_habits(16, 30, sfx::plain_sight),
         libdeflate_habits(16, 30, sfx::weighing_sight),
         libdeflate_habits(35, 65, sfx::weighing_sight),
         libdeflate_habits(100, 130, sfx::weighing_sight),
         libdeflate_habits(300, 258, sfx::far_sight), libdeflate_habits(600, 258, sfx::far_sight)});
    return known;
}

}  // namespace

void HabitFinder::take_sample(ByteView data, const Segment& segment, sfx::DeflateBlock& block) {
    tokens_.clear();
    stretches_.clear();
    shortest_ = sfx::longest_copy + 1;
    farthest_ = segment.farthest_copy;
    Size copies = 0;
    const auto is_enough = [&] {
        return copies >= sample_copies || tokens_.size() >= largest_sample;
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
            stretches_.push_back({is_stored ? block.size : 0, tokens_.size()});
        }
    }
}

// Keeps the habits if they miss less than the best so far.
void HabitFinder::attempt(const Habits& habits) {
    if (misses_ == 0) {
        return;
    }
    sfx::TokenGuess& guess = guess_[0];
    std::ranges::copy(habits, guess.search.habits);
    guess.begin(plain_.data(), plain_.size(), history_);
    Size misses = 0;
    Size next = 0;
    for (const Stretch& stretch : stretches_) {
        guess.skip(misses < misses_ ? stretch.stored_size : 0);
        for (; next < stretch.end && misses < misses_; ++next) {
            guess.look_around();
            misses += guess.is_right(tokens_[next]) ? 0 : 1;
            guess.pass(tokens_[next]);
        }
    }
    credit_ -= guess.search.hashed;
    if (misses < misses_) {
        misses_ = misses;
        best_ = habits;
    }
}

void HabitFinder::search() {
    static const std::vector<Habits> known = known_habits();
    // zlib's strategy for filtered data, and libdeflate on text, leave short copies out.
    const U32 shortest = shortest_ > sfx::longest_copy ? shortest_ : std::min(shortest_, 6U);
    const U32 window = std::bit_ceil(std::max(farthest_ + zlib_lookahead - 1, 512U));
    const bool has_small_window = window < whole_window && plain_.size() > window * 2;
    // Nearly all streams are of zlib's levels 6 and 9, which come first and are always tried.
    for (Habits habits : std::span(known).first(credit_ > 0 ? known.size() : 2)) {
        habits[sfx::shortest_habit] = std::max(habits[sfx::shortest_habit], shortest);
        if (has_small_window) {
            habits[sfx::farthest_habit] =
                std::min(habits[sfx::farthest_habit], window - zlib_lookahead);
        }
        attempt(habits);
    }
    if (credit_ <= 0) {
        return;
    }
    // zlib's hash has 7 bits more than its memory level.
    for (const U32 bits : {16, 15, 14, 13, 12, 11, 10, 9, 8}) {
        if (bits >= 15 || misses_ * 16 < tokens_.size()) {
            attempt(with(best_, sfx::hash_bits_habit, bits));
        }
    }
    attempt(with(best_, sfx::blind_habit, 1 - best_[sfx::blind_habit]));
}

Verdict HabitFinder::find(ByteView data, const Segment& segment, ByteView plain,
                          sfx::DeflateBlock& block) {
    // A wrong guess costs a small stream little, and then ends the streak.
    if (streak_ >= trusted_streak && plain.size() < largest_trusted &&
        segment.shortest_copy >= recent_[0][sfx::shortest_habit]) {
        return {recent_[0], 0};
    }
    plain_ = plain;
    history_ = segment.history.size();
    take_sample(data, segment, block);
    misses_ = ~Size{0} / 4096;
    credit_ += plain.size() * 3 / 2;
    if (recent_.empty()) {
        recent_.push_back(zlib_habits(6));
    }
    for (const Habits& habits : recent_) {
        if (!is_settled() && (credit_ > 0 || &habits == recent_.data())) {
            attempt(habits);
        }
    }
    if (!is_settled()) {
        search();
    }
    streak_ = misses_ == 0 && best_ == recent_[0] ? streak_ + 1 : 0;
    std::erase(recent_, best_);
    recent_.insert(recent_.begin(), best_);
    recent_.resize(std::min<Size>(recent_.size(), most_recent));

    // The rest may have shorter copies than the sample. But an encoder that hashes four bytes, and
    // does not look for three, finds those only by accident.
    if (best_[sfx::hash_habit] == sfx::libdeflate_hash || best_[sfx::shortest_habit] != 4) {
        best_[sfx::shortest_habit] = std::min(best_[sfx::shortest_habit], segment.shortest_copy);
    }
    const double rate =
        static_cast<double>(misses_) / static_cast<double>(std::max<Size>(tokens_.size(), 1));
    const bool weighs = best_[sfx::sight_habit] != sfx::plain_sight;
    const Style style = weighs && best_[sfx::depth_habit] == optimal_depth ? optimal_style
                        : weighs || misses_ * 32 > tokens_.size() + 32     ? loose_style
                        : misses_ * 256 > tokens_.size() + 256             ? close_style
                                                                           : exact_style;
    return {with(best_, sfx::style_habit, style), rate};
}

}  // namespace sfxgen
