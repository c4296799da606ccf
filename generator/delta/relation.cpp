#include "delta/relation.hpp"

#include <map>
#include <utility>

#include "checksum.hpp"
#include "codecs/methods.hpp"
#include "delta/differences.hpp"
#include "delta/pruning.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

// With two blocks being decoded beside it, an extractor stays within 256 MiB.
constexpr Size largest_window = 112 * mib;
static_assert(largest_window <= sfx::max_window_size);

// Then its method finds the repeats, sooner and with a shorter extractor. All but text may gain
// from differences even so.
bool fits_one_block(const Content& content, Effort effort) {
    const Size text = content.size_of(ContentKind::text);
    return content.size() <= 2 * mib ||
           (effort != Effort::fast && text <= usual_block && content.size() - text <= text / 32);
}

Size window_size_for(Size content_size) {
    const Size size = std::max<Size>(content_size, 1);
    return round_up(divide_up(size, divide_up(size, largest_window)), sfx::checked_range_size);
}

Copies pruned(Copies copies, Size base_size, Size window_size) {
    keep_longest(copies);
    drop_costly_sources(copies, base_size, window_size);
    return copies;
}

std::vector<U32> stretch_checksums(const Pages& pages, Size threads) {
    std::vector<U32> checksums(divide_up(pages.content().size(), sfx::checked_range_size));
    constexpr Size pages_per_stretch = sfx::checked_range_size / Pages::page_size;
    run_in_parallel(checksums.size(), threads, [&](Size stretch) {
        const Size first = pages.base_count() + stretch * pages_per_stretch;
        for (Size number = first; number < std::min(first + pages_per_stretch, pages.count());
             ++number) {
            const Pages::Handle page = pages.page(number);
            checksums[stretch] =
                sfx::checksum(checksums[stretch], page->bytes.data(), page->bytes.size());
        }
    });
    return checksums;
}

}  // namespace

Relation::Relation(std::shared_ptr<const Pages> pages, Copies copies, Size threads)
    : pages_(std::move(pages)),
      window_size_(window_size_for(content().size())),
      residue_(pruned(std::move(copies), pages_->base_size(), window_size_), pages_->base_size(),
               content().size()) {
    if (residue_.chain().needs_checksums()) {
        checksums_ = stretch_checksums(*pages_, threads);
    }
}

Bytes Relation::differences_for(const sfx::Relation& chain, Size window, Size unit) const {
    // The pieces are laid end to end here; their places in a window change nothing of their code.
    const Size start = window * window_size_;
    std::vector<sfx::CopiedPiece> pieces;
    Bytes source;
    Bytes target;
    chain.each_piece_of(
        unit, start, std::min(start + window_size_, content().size()), [&](sfx::CopiedPiece piece) {
            if (piece.is_approximate) {
                pages_->append_to(source, chain.position_of(chain.unit_starts[unit] + piece.from),
                                  piece.size);
                pages_->append_to(target, chain.base_size + start + piece.to, piece.size);
                piece.from = piece.to = target.size() - piece.size;
                pieces.push_back(piece);
            }
        });
    return encode_differences({source.data(), pieces.data(), pieces.size()}, target);
}

void Relation::make_differences(const std::vector<Size>& cuts, Size threads, bool show_progress,
                                const std::function<void(ByteView)>& consume) const {
    sfx::Relation chain = residue_.chain();
    std::vector<Size> unit_starts;
    for (Size start = 0; start < chain.base_size; start += sfx::base_slice_size) {
        unit_starts.push_back(start);
    }
    for (const Size cut : cuts) {
        unit_starts.push_back(chain.base_size + cut);
    }
    chain.unit_count = unit_starts.size();
    unit_starts.push_back(chain.base_size + residue_.size());
    chain.unit_starts = unit_starts.data();

    std::map<std::pair<Size, Size>, Size> uses;  // the bytes that a window has of a unit
    Size total = 0;
    for (Size start = 0; start < content().size(); start += window_size_) {
        chain.each_run(start, std::min(start + window_size_, content().size()),
                       [&](Size /*target*/, Size source, Size size, bool is_approximate) {
                           for (Size unit = chain.unit_at(source);
                                is_approximate && unit_starts[unit] < source + size; ++unit) {
                               const Size count = std::min(source + size, unit_starts[unit + 1]) -
                                                  std::max(source, unit_starts[unit]);
                               uses[{start / window_size_, unit}] += count;
                               total += count;
                           }
                       });
    }
    const std::vector jobs(uses.begin(), uses.end());
    std::vector<Bytes> blocks(jobs.size());
    Progress progress(show_progress, "Coding differences", total);
    run_in_order(
        jobs.size(), threads,
        [&](Size job) {
            const auto& [window, unit] = jobs[job].first;
            blocks[job] = differences_for(chain, window, unit);
        },
        [&](Size job) {
            consume(std::exchange(blocks[job], {}));
            progress.advance(jobs[job].second);
        });
}

std::unique_ptr<Relation> relate_within(const Content& content, const Matching& matching) {
    if (!matching.looks_within || fits_one_block(content, matching.effort)) {
        return nullptr;
    }
    auto pages = std::make_shared<const Pages>(Content({}), content);
    Copies copies = find_copies(*pages, matching);
    Size copied = 0;
    for (const Copy& copy : copies) {
        copied += copy.size;
    }
    return copied >= std::max(512 * kib, content.size() / 100)
               ? std::make_unique<Relation>(std::move(pages), std::move(copies), matching.threads)
               : nullptr;
}

}  // namespace sfxgen
