#include "delta/delta.hpp"

#include <map>
#include <utility>

#include "checksum_hardware.hpp"
#include "delta/differences.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

// With two blocks being decoded beside it, an extractor stays within 256 MiB.
constexpr Size largest_window = 112 * mib;
static_assert(largest_window <= sfx::max_window_size);

// The method finds the repeats within one block, sooner and with a shorter extractor. Data other
// than text may gain from approximate copies even so.
bool fits_one_block(const Content& content, const Mode& mode) {
    const Size text = content.size_of(ContentKind::text);
    return content.size() <= small_input ||
           (mode.favours_text && text <= usual_block && content.size() - text <= text / 32);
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
    run_in_parallel(checksums.size(), {threads, sfx::checked_range_size}, [&](Size range) {
        const Size start = pages.base_size() + range * sfx::checked_range_size;
        Bytes bytes;
        pages.append_to(bytes, start,
                        std::min<Size>(sfx::checked_range_size, pages.size() - start));
        checksums[range] = sfx::quick_checksum(0, bytes.data(), bytes.size());
    });
    return checksums;
}

}  // namespace

Delta::Delta(std::shared_ptr<const Pages> pages, Copies copies, const PackOptions& options)
    : pages_(std::move(pages)),
      stage_(options.differences_for(content().size())),
      window_size_(window_size_for(content().size())),
      instructions_(pruned(std::move(copies), pages_->base_size(), window_size_),
                    pages_->base_size(), content().size()) {
    if (instructions_.table().needs_checksums()) {
        checksums_ = range_checksums(*pages_, options.threads);
    }
}

Bytes Delta::read_literals(Size start, Size size) const {
    const sfx::Delta& table = instructions_.table();
    Bytes bytes;
    bytes.reserve(size);
    for (const sfx::CopyInstruction* instruction = table.instruction_at(start, true);
         bytes.size() < size; ++instruction) {
        const Size skipped = start + bytes.size() - instruction->literal_start;
        pages_->append_to(bytes, table.base_size + instruction->target + skipped,
                          std::min(instruction->literal_size - skipped, size - bytes.size()));
    }
    return bytes;
}

Bytes Delta::differences_for(const sfx::Delta& table, Size window, Size segment) const {
    // The pieces are laid end to end here; their places in a window change nothing of their coding.
    const Size start = window * window_size_;
    std::vector<sfx::CopiedPiece> pieces;
    Bytes source;
    Bytes target;
    table.each_copy_from(
        segment, start, std::min(start + window_size_, content().size()),
        [&](sfx::CopiedPiece piece) {
            if (piece.is_approximate) {
                pages_->append_to(source,
                                  table.position_of(table.segment_starts[segment] + piece.from),
                                  piece.size);
                pages_->append_to(target, table.base_size + start + piece.to, piece.size);
                piece.from = piece.to = target.size() - piece.size;
                pieces.push_back(piece);
            }
        });
    return encode_differences(stage_, {source.data(), pieces.data(), pieces.size()}, target);
}

void Delta::make_differences(const std::vector<Size>& cuts, const PackOptions& options,
                             const std::function<void(ByteView)>& consume) const {
    sfx::Delta table = instructions_.table();
    std::vector<Size> segment_starts;
    for (Size start = 0; start < table.base_size; start += sfx::base_slice_size) {
        segment_starts.push_back(start);
    }
    for (const Size cut : cuts) {
        segment_starts.push_back(table.base_size + cut);
    }
    table.segment_count = segment_starts.size();
    segment_starts.push_back(table.base_size + instructions_.literal_size());
    table.segment_starts = segment_starts.data();

    std::map<std::pair<Size, Size>, Size> uses;  // bytes that a window copies from a segment
    Size total = 0;
    for (Size start = 0; start < content().size(); start += window_size_) {
        table.each_run(
            start, std::min(start + window_size_, content().size()),
            [&](Size /*target*/, Size source, Size size, bool is_approximate) {
                for (Size segment = table.segment_at(source);
                     is_approximate && segment_starts[segment] < source + size; ++segment) {
                    const Size count = std::min(source + size, segment_starts[segment + 1]) -
                                       std::max(source, segment_starts[segment]);
                    uses[{start / window_size_, segment}] += count;
                    total += count;
                }
            });
    }
    const std::vector jobs(uses.begin(), uses.end());
    std::vector<Bytes> blocks(jobs.size());
    Progress progress(options.show_progress, "Coding differences", total);
    // A job gathers its sources and targets in growing buffers, and decodes the targets again.
    const auto largest = std::ranges::max_element(jobs, {}, [](auto job) { return job.second; });
    run_in_order(
        jobs.size(),
        {options.threads,
         stage_.module.decoder->memory_needed(0) * 2 + (jobs.empty() ? 0 : largest->second * 5)},
        [&](Size job) {
            const auto& [window, segment] = jobs[job].first;
            blocks[job] = differences_for(table, window, segment);
        },
        [&](Size job) {
            consume(std::exchange(blocks[job], {}));
            progress.advance(jobs[job].second);
        });
}

std::unique_ptr<Delta> delta_within(const Content& content, const PackOptions& options) {
    if (options.names_classic_method() || fits_one_block(content, *options.mode)) {
        return nullptr;
    }
    auto pages = std::make_shared<const Pages>(Content({}), content);
    Copies copies = find_copies(*pages, options);
    Size copied = 0;
    for (const Copy& copy : copies) {
        copied += copy.size;
    }
    // Copied bytes would mostly have packed well anyway. Fewer repay neither the decoder nor the
    // extractor's extra pass.
    return copied >= std::max(512 * kib, content.size() / 100)
               ? std::make_unique<Delta>(std::move(pages), std::move(copies), options)
               : nullptr;
}

}  // namespace sfxgen
