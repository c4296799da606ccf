#include "recompression/pass.hpp"

#include <utility>

#include "checksum_hardware.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {
namespace {

bool run_decoder(const sfx::Decoder& decoder, ByteView packed, std::span<Byte> raw,
                 const void* side) {
    const ZeroedArray<Byte> memory(decoder.memory_needed(raw.size()));
    return decoder.decode(
        {packed.data(), packed.size(), raw.data(), raw.size(), memory.data(), 0, side});
}

}  // namespace

bool rebuilds(const sfx::Decoder& decoder, const ExpandedRange& range, ByteView real) {
    const ZeroedArray<Byte> rows(range.rows_size);
    const ZeroedArray<Byte> nested(range.nested_size);
    const ZeroedArray<Byte> made(real.size());
    const sfx::RecipeTask task{range.plain.data(), range.plain.size(), rows.data(),
                               range.rows_size,    nested.data(),      range.nested_size};
    return (range.rows_size == 0 || run_decoder(*pictures_stage.module.decoder, range.pictures,
                                                {rows.data(), range.rows_size}, nullptr)) &&
           run_decoder(decoder, range.recipe, {made.data(), real.size()}, &task) &&
           as_text({made.data(), real.size()}) == as_text(real);
}

std::optional<ExpandedRange> verified(const sfx::Decoder& decoder, ExpandedRange range,
                                      ByteView real, StreamCounts& counts) {
    const Size memory = real.size() + range.plain.size() + range.rows_size + range.nested_size;
    if (counts.recompressed == 0 || range.plain.empty() ||
        range.recipe.size() + range.pictures.size() >= real.size()) {
        counts.leave_recompressed(Reason::no_gain);
    } else if (memory > sfx::max_range_memory) {
        counts.leave_recompressed(Reason::over_limit);
    } else if (!rebuilds(decoder, range, real)) {
        counts.leave_recompressed(Reason::not_rebuilt);
    } else {
        range.checksum = sfx::quick_checksum(0, real.data(), real.size());
        return range;
    }
    return std::nullopt;
}

Pass::Pass(const Content& content, const Stage& stage, const std::string& title,
           const std::vector<RangeJob>& jobs, const PackOptions& options, const OutputFile& output,
           StreamCounts& counts)
    : stage_(&stage),
      input_(content),
      stored_(content, output.scratch()),
      block_file_(output.scratch()) {
    std::vector<std::optional<ExpandedRange>> results(jobs.size());
    std::vector<StreamCounts> own_counts(jobs.size());
    Size total = 0;
    for (const RangeJob& job : jobs) {
        total += job.size;
    }
    Progress progress(options.show_progress, title, total);
    Size done = 0;
    run_in_order(
        jobs.size(), {options.threads, sfx::max_range_memory * 4},
        [&](Size number) {
            const auto& [start, size, expand] = jobs[number];
            results[number] =
                expand(content.read(start, std::min(size + 1, content.size() - start)),
                       own_counts[number]);
        },
        [&](Size number) {
            const RangeJob& job = jobs[number];
            if (auto result = std::exchange(results[number], std::nullopt)) {
                stored_.keep(done, job.start - done);
                add(job.start, job.size, std::move(*result));
                done = job.start + job.size;
            }
            counts.add(own_counts[number]);
            progress.advance(job.size);
        });
    stored_.keep(done, content.size() - done);
}

void Pass::add(Size start, Size size, ExpandedRange expanded) {
    stored_.add(expanded.plain, input_.file_at(start));
    ranges_.push_back({start, size, expanded.plain.size(), expanded.rows_size, expanded.nested_size,
                       expanded.checksum, nullptr, 0});
    const auto add_block = [&](Bytes& bytes, const Stage& stage) {
        bytes.resize(std::max<Size>(bytes.size(), 1));  // a range coder leaves final zeros out
        block_file_.write(bytes);
        blocks_.push_back({bytes.size(), &stage});
    };
    add_block(expanded.recipe, *stage_);
    if (expanded.rows_size > 0) {
        add_block(expanded.pictures, pictures_stage);
    }
    sums_.streams_size += expanded.streams_size;
    sums_.record_count += expanded.record_count;
    sums_.jpeg_size += expanded.jpeg_size;
    sums_.block_count += expanded.block_count;
    sums_.gain += expanded.gain;
}

Picoseconds Pass::time_to_undo() const {
    Picoseconds time = stage_->speed.time(0, {sums_.block_count, 0});
    for (const sfx::RecompressedRange& range : ranges_) {
        time += stage_->speed.time(range.work() + range.nested_size) +
                pictures_stage.speed.time(range.rows_size);
    }
    return time;
}

}  // namespace sfxgen
