// The content goes by in waves of pages. Those of a wave are aligned at the same time, against all
// that came before it; then what no copy has covered becomes a source itself.
#include "delta/matcher.hpp"

#include <bit>

#include "delta/aligner.hpp"
#include "delta/pruning.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

constexpr Size most_anchors = Size{12} << 20;
constexpr Size largest_wave = 32;

AnchorRule rule_for(const Pages& pages, Effort effort) {
    AnchorRule rule = effort == Effort::fast  ? AnchorRule{2, 5}
                      : pages.base_size() > 0 ? AnchorRule{6, 2}
                                              : AnchorRule{4, 3};
    rule.spacing_bits =
        std::max<int>(rule.spacing_bits, std::bit_width(pages.size() / most_anchors));
    return rule;
}

// The first of the copies that ends behind the place.
Copies::const_iterator first_behind(const Copies& copies, Size place) {
    return std::ranges::upper_bound(copies, place, {}, &Copy::end);
}

class Matcher {
public:
    Matcher(const Pages& pages, const MatchOptions& options)
        : pages_(pages),
          options_(options),
          rule_(rule_for(pages, options.effort)),
          table_(pages.size() >> rule_.spacing_bits),
          known_(pages.base_size()),
          alignment_{pages,
                     table_,
                     rule_.key_size(),
                     {200, is_fast() ? 500U : 700U},
                     // Differences take many times as long to decode as a quick method.
                     !is_fast() || pages.base_size() > 0,
                     pages.holds_all() ? pages.count()
                     : is_fast()       ? 16
                                       : 128,
                     [this](Size place) { return source_range(place); }} {}

    Copies run() {
        Progress progress(options_.show_progress, "Comparing", pages_.count() * Pages::page_size);
        // A wave cannot see into itself, so a small input has small ones.
        const Size wave_size = std::clamp<Size>(pages_.count() / 32, 1, largest_wave);
        for (Size first = 0; first < pages_.count();) {
            const bool is_base = first < pages_.base_count();
            const Size count = is_base ? std::min<Size>(pages_.base_count() - first, largest_wave)
                                       : std::min(pages_.count() - first,
                                                  options_.looks_within ? wave_size : largest_wave);
            run_wave(first, count);
            progress.advance(count * Pages::page_size);
            first += count;
        }
        return std::move(copies_);
    }

private:
    struct Finding {
        Copies copies;
        std::vector<Anchor> fresh;  // the anchors outside them
        Size end = 0;
    };

    bool is_fast() const { return options_.effort == Effort::fast; }

    void run_wave(Size first, Size count) {
        std::vector<Finding> findings(count);
        run_in_parallel(count, options_.threads,
                        [&](Size job) { findings[job] = study(first + job); });
        run_in_parallel(options_.threads, options_.threads, [&](Size share) {
            for (const Finding& finding : findings) {
                table_.insert(finding.fresh, share, options_.threads);
            }
        });
        for (const Finding& finding : findings) {
            for (const Copy& copy : finding.copies) {
                add(copy);
            }
        }
        if (copies_.size() > 2 * most_copies) {
            keep_longest(copies_);
        }
        known_ = options_.looks_within ? std::max(known_, findings.back().end) : known_;
    }

    // Text is copied exactly, so it needs an anchor between any two edits. Other copies grow
    // across.
    AnchorRule rule_of(const Pages::Page& page) const {
        const bool needs_fewer = pages_.base_size() == 0 && !is_text(page.bytes);
        return {rule_.hash_shift, rule_.spacing_bits + (needs_fewer ? 1 : 0)};
    }

    Finding study(Size number) const {
        const Pages::Handle page = pages_.page(number);
        Finding finding{{}, find_anchors(page->bytes, page->start, rule_of(*page)), page->end()};
        const bool is_base = number < pages_.base_count();
        if (!is_base) {
            finding.copies = align_page(alignment_, *page, finding.fresh, hints_for(*page));
        }
        const Copies& covered = is_base ? options_.spared : finding.copies;
        auto next = first_behind(covered, page->start);
        std::erase_if(finding.fresh, [&](const Anchor& anchor) {
            while (next != covered.end() && next->end() <= anchor.place) {
                ++next;
            }
            return (!is_base && !options_.looks_within) ||
                   (next != covered.end() && next->target <= anchor.place);
        });
        return finding;
    }

    // Each begins within the page.
    Copies hints_for(const Pages::Page& page) const {
        Copies hints;
        // A long copy from the base is likely to go on, and a large input has few anchors to tell.
        if (!copies_.empty() && copies_.back().size >= Pages::page_size &&
            copies_.back().source < pages_.base_size()) {
            hints.push_back({page.start, page.start - copies_.back().distance(), 0, false});
        }
        for (auto hint = first_behind(options_.hints, page.start);
             hint != options_.hints.end() && hint->target < page.end(); ++hint) {
            const Size start = std::max(hint->target, page.start);
            hints.push_back({start, start - hint->distance(), hint->end() - start, false});
        }
        return hints;
    }

    Range source_range(Size place) const {
        const bool is_base = place < pages_.base_size();
        const Copies& barred = is_base ? options_.spared : copies_;
        const auto next = first_behind(barred, place);
        const Range range{next != barred.begin() ? next[-1].end() : 0,
                          next != barred.end() ? next->target : known_};
        return place < range.end ? range : Range{};
    }

    void add(const Copy& copy) {
        Copy* last = copies_.empty() ? nullptr : &copies_.back();
        // An approximate copy takes a hundred times as long to make, so a long exact one stays
        // apart.
        const auto is_long_and_exact = [](const Copy& part) {
            return !part.is_approximate && part.size >= Pages::page_size;
        };
        if (last != nullptr && last->end() == copy.target && last->distance() == copy.distance() &&
            (last->is_approximate == copy.is_approximate ||
             !(is_long_and_exact(*last) || is_long_and_exact(copy)))) {
            last->size += copy.size;
            last->is_approximate = last->is_approximate || copy.is_approximate;
        } else {
            copies_.push_back(copy);
        }
    }

    const Pages& pages_;
    const MatchOptions& options_;
    AnchorRule rule_;
    AnchorTable table_;
    Size known_;  // sources lie before this
    Alignment alignment_;
    Copies copies_;
};

}  // namespace

Copies find_copies(const Pages& pages, const MatchOptions& options) {
    return Matcher(pages, options).run();
}

}  // namespace sfxgen
