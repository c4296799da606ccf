#include "recompression/recompression.hpp"

#include <utility>

#include "checksum.hpp"
#include "recompression/range_plan.hpp"
#include "support/machine.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

constexpr Size smallest_decoder = 8 * kib;
constexpr Size largest_decoder = 48 * kib;
// What a stronger method saves on a stream is seldom less than this part of it.
constexpr Size least_gain_divisor = 8;
// What a record of a zip directory costs in a patch, once the entries before it have moved.
constexpr Size moved_record_cost = 1;

Size packed_size(ByteView bytes) {
    Size least = bytes.size();
    for (const std::string_view name : {"bwt", "lzr"}) {
        least = std::min<Size>(least, find_method(name)->encode(bytes, {}).bytes.size());
    }
    return least;
}

}  // namespace

Recompression::Recompression(const Content& content, FoundStreams streams,
                             const OlderStreams* older, const PackOptions& options,
                             const OutputFile& output)
    : content_(content),
      stored_(content, output.scratch()),
      block_file_(output.scratch()),
      older_plain_size_(older != nullptr ? older->plain_size : 0) {
    // In a patch, a file between two streams is better left where its older version can be found.
    const std::vector<PlannedRange> plan =
        plan_ranges(std::move(streams), content.size(), older != nullptr ? kib : 64 * kib);
    std::vector<std::optional<ExpandedRange>> results(plan.size());
    std::vector<U32> checksums(plan.size());
    const OlderStreams none;
    Size total = 0;
    for (const PlannedRange& range : plan) {
        total += range.size;
    }
    Progress progress(options.show_progress, "Undoing deflate", total);
    Size done = 0;
    run_in_order(
        plan.size(), affordable_threads(options.threads, sfx::max_range_memory * 4),
        [&](Size job) {
            const auto& [start, size, own_streams] = plan[job];
            const Bytes bytes = content.read(start, std::min(size + 1, content.size() - start));
            results[job] = expand_range(bytes, size, own_streams, older != nullptr ? *older : none);
            checksums[job] = sfx::checksum(0, bytes.data(), size);
        },
        [&](Size job) {
            if (auto result = std::exchange(results[job], std::nullopt)) {
                stored_.keep(done, plan[job].start - done);
                add(plan[job].start, plan[job].size, checksums[job], std::move(*result));
                done = plan[job].start + plan[job].size;
            }
            progress.advance(plan[job].size);
        });
    stored_.keep(done, content.size() - done);
}

void Recompression::add(Size start, Size size, U32 checksum, ExpandedRange expanded) {
    stored_.add(expanded.plain, content_.file_at(start));
    ranges_.push_back({start, size, expanded.plain.size(), expanded.rows_size, expanded.nested_size,
                       checksum, nullptr, 0});
    const auto add_block = [&](Bytes& bytes, ContentKind kind) {
        bytes.resize(std::max<Size>(bytes.size(), 1));  // a range coder leaves final zeros out
        block_file_.write(bytes);
        blocks_.push_back({bytes.size(), kind});
    };
    add_block(expanded.recipe, ContentKind::recipe);
    if (expanded.rows_size > 0) {
        add_block(expanded.pictures, ContentKind::pictures);
    }
    streams_size_ += expanded.streams_size;
    record_count_ += expanded.record_count;
}

bool Recompression::saves_more_than(const std::function<Size()>& cost) const {
    if (ranges_.empty() || streams_size_ > largest_decoder * least_gain_divisor) {
        return !ranges_.empty();
    }
    Size plain_size = 0;
    for (const sfx::RecompressedRange& range : ranges_) {
        plain_size += range.plain_size;
    }
    const Size price = block_file_.size() + cost();
    if (older_plain_size_ > 0) {
        return streams_size_ + record_count_ * moved_record_cost > price;
    }
    if (plain_size > 4 * mib) {
        return streams_size_ / least_gain_divisor > price;
    }
    const Content stored = stored_.content();
    Bytes real;
    Bytes plain;
    Size growth = 0;
    for (const sfx::RecompressedRange& range : ranges_) {
        append(real, content_.read(range.start, range.size));
        append(plain, stored.read(range.start + growth, range.plain_size));
        growth += range.plain_size - range.size;
    }
    return packed_size(real) > packed_size(plain) + price;
}

bool looks_for_streams(const PackOptions& options) {
    return options.recompresses && options.tuning.effort != Effort::fast &&
           (options.method == nullptr || options.method->takes_filters);
}

bool are_worth_trying(const FoundStreams& streams) {
    Size size = 0;
    for (const FoundStream& found : streams) {
        size += found.size();
    }
    return size >= smallest_decoder;
}

}  // namespace sfxgen
