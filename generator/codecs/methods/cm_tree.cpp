#include "codecs/methods/cm_setups.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace sfxgen {
namespace {

using RunningCounts = std::array<Size, sfx::byte_values + 1>;

// Naming a split other than the middle takes about a byte, so it must save this many decisions.
constexpr Size cost_of_split = 150;

// For each value, how many bytes below it go down the tree. Those in a run that the six bytes
// before them have predicted are left out, since cm will mostly skip them too.
RunningCounts count_below(ByteView raw) {
    const int table_bits = std::clamp<int>(std::bit_width(raw.size()), 8, 20);
    constexpr Size trusted_run = 4;
    Bytes followers(Size{1} << table_bits);
    RunningCounts counts = {};
    Size recent = 0;
    Size run = 0;
    for (const Byte byte : raw) {
        Byte& follower = followers[sfx::cm_hash(recent << 16) >> (64 - table_bits)];
        run = follower == byte ? run + 1 : 0;
        follower = byte;
        counts[byte + 1] += run < trusted_run ? 1 : 0;
        sfx::shift_in(recent, byte);
    }
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    return counts;
}

}  // namespace

// The optimal alphabetic tree, by dynamic programming over the ranges of values.
std::unique_ptr<sfx::CmSetup> setup_with_tree_for(ByteView raw) {
    auto setup = std::make_unique<sfx::CmSetup>();
    const RunningCounts below = count_below(raw);
    // Each range is there by either end, so that both sides of a split are read along a row.
    std::vector<RunningCounts> costs(sfx::byte_values);
    for (Size low = sfx::byte_values; low-- > 0;) {
        for (Size high = low + 1; high < sfx::byte_values; ++high) {
            Size least = ~Size{0};
            for (Size split = low + 1; split <= high; ++split) {
                const Size cost = costs[low][split - 1] + costs[high][split] +
                                  (split == (low + high + 1) / 2 ? 0 : cost_of_split);
                if (cost < least) {
                    least = cost;
                    setup->splits[low][high] = static_cast<Byte>(split);
                }
            }
            costs[low][high] = costs[high][low] = least + below[high + 1] - below[low];
        }
    }
    return setup;
}

}  // namespace sfxgen
