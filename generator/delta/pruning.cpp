// Drops the copies that would cost an extractor too much memory or time.
#include <algorithm>
#include <map>
#include <set>

#include "delta/instructions.hpp"
#include "delta/matcher.hpp"

namespace sfxgen {
namespace {

// A cell stands in for a block of the dictionary, whose real cuts are not yet known.
constexpr Size cell_size = 12 * mib;

struct SourceBudget {
    Size always;  // a cell that gives this much is kept
    Size seldom;  // of the cells that give this much, the best `few` are kept
    Size few;
};

// Reading the base again costs far less than decoding a block of literals again.
constexpr SourceBudget of_base{64 * kib, 0, 64};
constexpr SourceBudget of_literals{cell_size / 8, cell_size / 64, 4};

// `given` has the bytes that a window copies from each cell.
std::set<Size> cells_worth_keeping(const std::map<Size, Size>& given, const SourceBudget& budget) {
    std::vector<std::pair<Size, Size>> ranking(given.begin(), given.end());
    std::ranges::stable_sort(ranking, std::greater{}, &std::pair<Size, Size>::second);
    std::set<Size> kept;
    for (const auto& [cell, bytes] : ranking) {
        if (bytes >= (kept.size() < budget.few ? budget.seldom : budget.always)) {
            kept.insert(cell);
        }
    }
    return kept;
}

}  // namespace

void keep_longest(Copies& copies) {
    if (copies.size() > most_copies) {
        std::ranges::stable_sort(copies, std::greater{}, &Copy::size);
        copies.resize(most_copies);
        std::ranges::sort(copies, {}, &Copy::target);
    }
}

void drop_costly_sources(Copies& copies, Size base_size, Size window_size) {
    const Instructions instructions(copies, base_size,
                                    copies.empty() ? 0 : copies.back().end() - base_size);
    Copies kept;
    for (auto first = copies.begin(); first != copies.end();) {
        const Size start = first->target - (first->target - base_size) % window_size;
        const auto last =
            std::ranges::lower_bound(first, copies.end(), start + window_size, {}, &Copy::target);
        const auto cell_of = [&](const Copy& copy) {
            return instructions.dictionary_place(copy.source) / cell_size;
        };
        std::array<std::map<Size, Size>, 2> given;
        for (const Copy& copy : std::span(first, last)) {
            if (copy.source < start) {
                given[copy.source < base_size ? 0 : 1][cell_of(copy)] += copy.size;
            }
        }
        const std::array cells = {cells_worth_keeping(given[0], of_base),
                                  cells_worth_keeping(given[1], of_literals)};
        std::copy_if(first, last, std::back_inserter(kept), [&](const Copy& copy) {
            return copy.source >= start ||
                   cells[copy.source < base_size ? 0 : 1].contains(cell_of(copy));
        });
        first = last;
    }
    copies = std::move(kept);
}

}  // namespace sfxgen
