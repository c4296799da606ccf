// The content is matched in waves of pages. The pages of a wave are aligned in parallel, against
// all that came before the wave. Then the bytes that no copy has covered become sources themselves.
#include "delta/matcher.hpp"

#include <bit>

#include "delta/aligner.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

constexpr Size most_anchors = Size{12} << 20;  // keeps their table within 150 MB
constexpr Size largest_wave = 32;
// A copy instruction takes about this many bytes of the packed index.
constexpr Size instruction_size = 6;

AnchorRule rule_for(const Pages& pages, const CopySearch& search) {
    return {static_cast<int>(64 / search.key_size),
            std::max<int>(search.spacing_bits, std::bit_width(pages.size() / most_anchors))};
}

// The first of the copies that ends after the position.
Copies::const_iterator first_behind(const Copies& copies, Size place) {
    return std::ranges::upper_bound(copies, place, {}, &Copy::end);
}

class Matcher {
public:
    Matcher(const Pages& pages, const PackOptions& options, const BaseGuide& guide)
        : pages_(pages),
          options_(options),
          guide_(guide),
          looks_within_(!options.names_classic_method()),
          search_(pages.base_size() > 0 ? options.mode->copies.patch : options.mode->copies.within),
          rule_(rule_for(pages, search_)),
          table_(pages.size() >> rule_.spacing_bits),
          known_(pages.base_size()),
          alignment_{pages, table_, search_, [this](Size place) { return source_range(place); }} {}

    Copies run() {
        Progress progress(options_.show_progress, "Comparing", pages_.count() * Pages::page_size);
        // A wave cannot see into itself, so a small input has small ones.
        const Size wave_size = std::clamp<Size>(pages_.count() / 32, 1, largest_wave);
        for (Size first = 0; first < pages_.count();) {
            const bool is_base = first < pages_.base_count();
            const Size count = is_base ? std::min<Size>(pages_.base_count() - first, largest_wave)
                                       : std::min(pages_.count() - first,
                                                  looks_within_ ? wave_size : largest_wave);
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

    void run_wave(Size first, Size count) {
        std::vector<Finding> findings(count);
        // A thread holds its source pages, and a few bytes for each byte of its own page.
        run_in_parallel(count, {options_.threads, (search_.source_pages + 16) * Pages::page_size},
                        [&](Size job) { findings[job] = study(first + job); });
        run_in_parallel(options_.threads, {options_.threads, 0}, [&](Size share) {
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
        known_ = looks_within_ ? std::max(known_, findings.back().end) : known_;
    }

    // Text is copied exactly, so it needs an anchor between any two edits. Approximate copies grow
    // across edits, and need fewer.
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
        const Copies& covered = is_base ? guide_.spared : finding.copies;
        auto next = first_behind(covered, page->start);
        std::erase_if(finding.fresh, [&](const Anchor& anchor) {
            while (next != covered.end() && next->end() <= anchor.place) {
                ++next;
            }
            return (!is_base && !looks_within_) ||
                   (next != covered.end() && next->target <= anchor.place);
        });
        return finding;
    }

    // Each hint begins within the page.
    Copies hints_for(const Pages::Page& page) const {
        Copies hints;
        // A long copy from the base is likely to go on, and a large input has few anchors to tell.
        if (!copies_.empty() && copies_.back().size >= Pages::page_size &&
            copies_.back().source < pages_.base_size()) {
            hints.push_back({page.start, page.start - copies_.back().distance(), 0, false});
        }
        for (auto hint = first_behind(guide_.hints, page.start);
             hint != guide_.hints.end() && hint->target < page.end(); ++hint) {
            const Size start = std::max(hint->target, page.start);
            hints.push_back({start, start - hint->distance(), hint->end() - start, false});
        }
        return hints;
    }

    Range source_range(Size place) const {
        const bool is_base = place < pages_.base_size();
        const Copies& barred = is_base ? guide_.spared : copies_;
        const auto next = first_behind(barred, place);
        const Range range{next != barred.begin() ? next[-1].end() : 0,
                          next != barred.end() ? next->target : known_};
        return place < range.end ? range : Range{};
    }

    void add(const Copy& copy) {
        Copy* last = copies_.empty() ? nullptr : &copies_.back();
        // Joined to an approximate copy, an exact one saves an instruction but decodes slowly. From
        // a page on, the model's own bytes outweigh the instruction too.
        const Rate rate = options_.rate_for(pages_.content().size());
        const auto is_long_and_exact = [&](const Copy& part) {
            return !part.is_approximate &&
                   (part.size >= Pages::page_size ||
                    rate.price(
                        options_.differences_for(pages_.content().size()).speed.time(part.size)) >
                        instruction_size);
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
    const PackOptions& options_;
    const BaseGuide& guide_;
    bool looks_within_;  // the content, and not only the base
    const CopySearch& search_;
    AnchorRule rule_;
    AnchorTable table_;
    Size known_;  // sources lie before this
    Alignment alignment_;
    Copies copies_;
};

}  // namespace

Copies find_copies(const Pages& pages, const PackOptions& options, const BaseGuide& guide) {
    return Matcher(pages, options, guide).run();
}

}  // namespace sfxgen
