#include "delta/delta.hpp"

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

std::vector<U32> range_checksums(const Pages& pages, Size threads) {
    std::vector<U32> checksums(divide_up(pages.content().size(), sfx::checked_range_size));
    constexpr Size pages_per_range = sfx::checked_range_size / Pages::page_size;
    run_in_parallel(checksums.size(), threads, [&](Size range) {
        const Size first = pages.base_count() + range * pages_per_range;
        for (Size number = first; number < std::min(first + pages_per_range, pages.count());
             ++number) {
            const Pages::Handle page = pages.page(number);
            checksums[range] =
                sfx::checksum(checksums[range], page->bytes.data(), page->bytes.size());
        }
    });
    return checksums;
}

}  // namespace

Delta::Delta(std::shared_ptr<const Pages> pages, Copies copies, Size threads)
    : pages_(std::move(pages)),
      window_size_(window_size_for(content().size())),
      instructions_(pruned(std::move(copies), pages_->base_size(), window_size_),
                    pages_->base_size(), content().size()) {
    if (instructions_.table().needs_checksums()) {
        checksums_ = range_checksums(*pages_, threads);
    }
}

Bytes Delta::differences_for(const sfx::Delta& table, Size window, Size unit) const {
    // The pieces are laid end to end here; their places in a window change nothing of their code.
    const Size start = window * window_size_;
    std::vector<sfx::CopiedPiece> pieces;
    Bytes source;
    Bytes target;
    table.each_copy_from(
        unit, start, std::min(start + window_size_, content().size()), [&](sfx::CopiedPiece piece) {
            if (piece.is_approximate) {
                pages_->append_to(
                    source, table.position_of(table.segment_starts[unit] + piece.from), piece.size);
                pages_->append_to(target, table.base_size + start + piece.to, piece.size);
                piece.from = piece.to = target.size() - piece.size;
                pieces.push_back(piece);
            }
        });
    return encode_differences({source.data(), pieces.data(), pieces.size()}, target);
}

void Delta::make_differences(const std::vector<Size>& cuts, Size threads, bool show_progress,
                             const std::function<void(ByteView)>& consume) const {
    sfx::Delta table = instructions_.table();
    std::vector<Size> unit_starts;
    for (Size start = 0; start < table.base_size; start += sfx::base_slice_size) {
        unit_starts.push_back(start);
    }
    for (const Size cut : cuts) {
        unit_starts.push_back(table.base_size + cut);
    }
    table.segment_count = unit_starts.size();
    unit_starts.push_back(table.base_size + instructions_.size());
    table.segment_starts = unit_starts.data();

    std::map<std::pair<Size, Size>, Size> uses;  // the bytes that a window has of a unit
    Size total = 0;
    for (Size start = 0; start < content().size(); start += window_size_) {
        table.each_run(start, std::min(start + window_size_, content().size()),
                       [&](Size /*target*/, Size source, Size size, bool is_approximate) {
                           for (Size unit = table.segment_at(source);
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
            blocks[job] = differences_for(table, window, unit);
        },
        [&](Size job) {
            consume(std::exchange(blocks[job], {}));
            progress.advance(jobs[job].second);
        });
}

std::unique_ptr<Delta> delta_within(const Content& content, const MatchOptions& options) {
    if (!options.looks_within || fits_one_block(content, options.effort)) {
        return nullptr;
    }
    auto pages = std::make_shared<const Pages>(Content({}), content);
    Copies copies = find_copies(*pages, options);
    Size copied = 0;
    for (const Copy& copy : copies) {
        copied += copy.size;
    }
    return copied >= std::max(512 * kib, content.size() / 100)
               ? std::make_unique<Delta>(std::move(pages), std::move(copies), options.threads)
               : nullptr;
}

}  // namespace sfxgen
