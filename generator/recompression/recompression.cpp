#include "recompression/recompression.hpp"

#include <utility>

#include "recompression/range_plan.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

// Bounds on what recompression adds to an extractor, in any form.
constexpr Size smallest_decoder = 8 * kib;
constexpr Size largest_decoder = 48 * kib;
// What a stronger method saves on a stream is seldom less than this part of it.
constexpr Size least_gain_divisor = 8;
constexpr Size usual_gain_factor = 4;  // it is mostly half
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
    const OlderStreams none;
    Size total = 0;
    for (const PlannedRange& range : plan) {
        total += range.size;
    }
    Progress progress(options.show_progress, "Undoing deflate", total);
    Size done = 0;
    run_in_order(
        plan.size(), {options.threads, sfx::max_range_memory * 4},
        [&](Size job) {
            const auto& [start, size, own_streams] = plan[job];
            const Bytes bytes = content.read(start, std::min(size + 1, content.size() - start));
            results[job] = expand_range(bytes, size, own_streams, older != nullptr ? *older : none);
        },
        [&](Size job) {
            if (auto result = std::exchange(results[job], std::nullopt)) {
                stored_.keep(done, plan[job].start - done);
                add(plan[job].start, plan[job].size, std::move(*result));
                done = plan[job].start + plan[job].size;
            }
            progress.advance(plan[job].size);
        });
    stored_.keep(done, content.size() - done);
}

void Recompression::add(Size start, Size size, ExpandedRange expanded) {
    stored_.add(expanded.plain, content_.file_at(start));
    ranges_.push_back({start, size, expanded.plain.size(), expanded.rows_size, expanded.nested_size,
                       expanded.checksum, nullptr, 0});
    const auto add_block = [&](Bytes& bytes, const Stage& stage) {
        bytes.resize(std::max<Size>(bytes.size(), 1));  // a range coder leaves final zeros out
        block_file_.write(bytes);
        blocks_.push_back({bytes.size(), &stage});
    };
    add_block(expanded.recipe, recipe_stage);
    if (expanded.rows_size > 0) {
        add_block(expanded.pictures, pictures_stage);
    }
    streams_size_ += expanded.streams_size;
    record_count_ += expanded.record_count;
}

Picoseconds Recompression::time_to_undo() const {
    Picoseconds time = 0;
    for (const sfx::RecompressedRange& range : ranges_) {
        time += recipe_stage.speed.time(range.plain_size + range.rows_size + range.nested_size) +
                pictures_stage.speed.time(range.rows_size);
    }
    return time;
}

bool Recompression::pays(Rate rate, const std::function<Size()>& decoder_size) const {
    Size plain_size = 0;
    for (const sfx::RecompressedRange& range : ranges_) {
        plain_size += range.plain_size;
    }
    // In a patch, a changed stream would otherwise be stored whole.
    const Size least_gain = older_plain_size_ > 0
                                ? streams_size_ + record_count_ * moved_record_cost
                                : streams_size_ / least_gain_divisor;
    // The time is weighed against the usual gain, and not the least.
    const Picoseconds time = time_to_undo() / (older_plain_size_ > 0 ? 1 : usual_gain_factor);
    if (ranges_.empty() || least_gain > rate.cost(largest_decoder, time)) {
        return !ranges_.empty();
    }
    const Size price = rate.cost(block_file_.size() + decoder_size(), time);
    // Up to this size it is quick to pack both ways, and see.
    if (older_plain_size_ > 0 || plain_size > 2 * small_input) {
        return least_gain > price;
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

bool are_worth_trying(const FoundStreams& streams) {
    Size size = 0;
    for (const FoundStream& found : streams) {
        size += found.size();
    }
    return size >= smallest_decoder;
}

}  // namespace sfxgen
