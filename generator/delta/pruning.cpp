#include "delta/pruning.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "delta/instructions.hpp"

namespace sfxgen {
namespace {

// About the size of a block, whose real cuts are not yet known.
constexpr Size cell_size = 12 * mib;

struct Allowance {
    Size always;  // a cell that gives this much is kept
    Size seldom;  // of those that give this much, the best few
    Size few;
};

// Reading the base again costs far less than decoding.
constexpr Allowance of_base{64 * kib, 0, 64};
constexpr Allowance of_residue{cell_size / 8, cell_size / 64, 4};

// Takes the bytes that each cell gives.
std::set<Size> cells_worth_keeping(const std::map<Size, Size>& given, const Allowance& allowance) {
    std::vector<std::pair<Size, Size>> ranking(given.begin(), given.end());
    std::ranges::stable_sort(ranking, std::greater{}, &std::pair<Size, Size>::second);
    std::set<Size> kept;
    for (const auto& [cell, bytes] : ranking) {
        if (bytes >= (kept.size() < allowance.few ? allowance.seldom : allowance.always)) {
            kept.insert(cell);
        }
    }
    return kept;
}

}  // namespace

void keep_longest(Copies& copies) {
    if (copies.size() <= most_copies) {
        return;
    }
    std::vector<Size> sizes;
    for (const Copy& copy : copies) {
        sizes.push_back(copy.size);
    }
    const auto first_dropped = sizes.begin() + most_copies;
    std::ranges::nth_element(sizes, first_dropped, std::greater{});
    Size ties = std::count(sizes.begin(), first_dropped, *first_dropped);
    std::erase_if(copies, [&](const Copy& copy) {
        const bool is_spared = copy.size == *first_dropped && ties > 0;
        ties -= is_spared ? 1 : 0;
        return copy.size <= *first_dropped && !is_spared;
    });
}

void drop_costly_sources(Copies& copies, Size base_size, Size window_size) {
    const Instructions residue(copies, base_size,
                               copies.empty() ? 0 : copies.back().end() - base_size);
    Copies kept;
    for (auto first = copies.begin(); first != copies.end();) {
        const Size start = first->target - (first->target - base_size) % window_size;
        const auto last =
            std::ranges::lower_bound(first, copies.end(), start + window_size, {}, &Copy::target);
        const auto cell_of = [&](const Copy& copy) {
            return residue.dictionary_place(copy.source) / cell_size;
        };
        std::array<std::map<Size, Size>, 2> given;
        for (const Copy& copy : std::span(first, last)) {
            if (copy.source < start) {
                given[copy.source < base_size ? 0 : 1][cell_of(copy)] += copy.size;
            }
        }
        const std::array cells = {cells_worth_keeping(given[0], of_base),
                                  cells_worth_keeping(given[1], of_residue)};
        std::copy_if(first, last, std::back_inserter(kept), [&](const Copy& copy) {
            return copy.source >= start ||
                   cells[copy.source < base_size ? 0 : 1].contains(cell_of(copy));
        });
        first = last;
    }
    copies = std::move(kept);
}

}  // namespace sfxgen
