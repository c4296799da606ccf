#include "recompression/wrapping.hpp"

#include <utility>

#include "checksum.hpp"
#include "recompression/parcel_plan.hpp"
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

Wrapping::Wrapping(const Content& content, Finds finds, const OlderStreams* older,
                   const PackOptions& options, const OutputFile& output)
    : content_(content),
      stored_(content, output.scratch()),
      block_file_(output.scratch()),
      older_plain_size_(older != nullptr ? older->plain_size : 0) {
    // In a patch, a file between two streams is better left where its older version can be found.
    const std::vector<PlannedParcel> plan =
        plan_parcels(std::move(finds), content.size(), older != nullptr ? kib : 64 * kib);
    std::vector<std::optional<Unwrapped>> results(plan.size());
    std::vector<U32> checksums(plan.size());
    const OlderStreams none;
    Size total = 0;
    for (const PlannedParcel& parcel : plan) {
        total += parcel.size;
    }
    Progress progress(options.show_progress, "Undoing deflate", total);
    Size done = 0;
    run_in_order(
        plan.size(), affordable_threads(options.threads, sfx::max_range_memory * 4),
        [&](Size job) {
            const auto& [start, size, own_finds] = plan[job];
            const Bytes bytes = content.read(start, std::min(size + 1, content.size() - start));
            results[job] = unwrap_parcel(bytes, size, own_finds, older != nullptr ? *older : none);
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

void Wrapping::add(Size start, Size size, U32 checksum, Unwrapped unwrapped) {
    stored_.add(unwrapped.plain, content_.file_at(start));
    parcels_.push_back({start, size, unwrapped.plain.size(), unwrapped.rows_size,
                        unwrapped.nested_size, checksum, nullptr});
    const auto add_block = [&](Bytes& bytes, ContentKind kind) {
        bytes.resize(std::max<Size>(bytes.size(), 1));  // a range coder leaves final zeros out
        block_file_.write(bytes);
        blocks_.push_back({bytes.size(), kind});
    };
    add_block(unwrapped.recipe, ContentKind::recipe);
    if (unwrapped.rows_size > 0) {
        add_block(unwrapped.pictures, ContentKind::pictures);
    }
    streams_size_ += unwrapped.streams_size;
    record_count_ += unwrapped.record_count;
}

bool Wrapping::saves_more_than(const std::function<Size()>& cost) const {
    if (parcels_.empty() || streams_size_ > largest_decoder * least_gain_divisor) {
        return !parcels_.empty();
    }
    Size plain_size = 0;
    for (const sfx::Parcel& parcel : parcels_) {
        plain_size += parcel.plain_size;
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
    for (const sfx::Parcel& parcel : parcels_) {
        append(real, content_.read(parcel.start, parcel.size));
        append(plain, stored.read(parcel.start + growth, parcel.plain_size));
        growth += parcel.plain_size - parcel.size;
    }
    return packed_size(real) > packed_size(plain) + price;
}

bool looks_for_streams(const PackOptions& options) {
    return options.recompresses && options.tuning.effort != Effort::fast &&
           (options.method == nullptr || options.method->takes_filters);
}

bool are_worth_trying(const Finds& finds) {
    Size size = 0;
    for (const Find& find : finds) {
        size += find.size();
    }
    return size >= smallest_decoder;
}

}  // namespace sfxgen
