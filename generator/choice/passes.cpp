#include "choice/passes.hpp"

#include <map>

#include "recompression/ascii85.hpp"
#include "recompression/finder.hpp"
#include "recompression/jpeg/jpeg_writer.hpp"
#include "recompression/range_plan.hpp"

namespace sfxgen {
namespace {

// Bounds on what a pass adds to an extractor, in any form.
constexpr Size smallest_decoder = 8 * kib;
constexpr Size largest_decoder = 48 * kib;
// What a stronger method saves on a deflate stream is seldom less than this part of it.
constexpr Size least_gain_divisor = 8;
constexpr Size usual_gain_factor = 4;  // it is mostly half
constexpr Size jpeg_gain_divisor = 5;
// What a record of a zip directory costs in a patch, once the entries before it have moved.
constexpr Size moved_record_cost = 1;

Size packed_size(ByteView bytes) {
    Size least = bytes.size();
    for (const std::string_view name : {"bwt", "lzr"}) {
        least = std::min<Size>(least, find_method(name)->encode(bytes, {}).bytes.size());
    }
    return least;
}

template <typename Streams>
Size size_of_all(const Streams& streams) {
    Size size = 0;
    for (const auto& stream : streams) {
        size += stream.size();
    }
    return size;
}

// A patch that left its streams deflated would no longer have the size of the change.
Rate recompression_rate(PackOptions options, Size content_size, bool is_patch) {
    if (is_patch && options.mode == &default_mode) {
        options.mode = &small_mode;
    }
    return options.inflated_rate_for(content_size);
}

class PassChooser {
public:
    PassChooser(const Content& content, const Patch* patch, const ExtractorSize& extractor_size,
                const PackOptions& options, const OutputFile& output)
        : stored_(content),
          patch_(patch),
          extractor_size_(extractor_size),
          options_(options),
          output_(output),
          rate_(recompression_rate(options, content.size(), patch != nullptr)),
          found_(find_streams(content, options.threads)) {}

    ChosenPasses run() {
        if (patch_ != nullptr &&
            size_of_all(found_.ascii85) + size_of_all(found_.deflate) + size_of_all(found_.jpeg) >=
                smallest_decoder) {
            found_in_base_ = find_streams(patch_->base_content(), options_.threads);
            older_.note(found_in_base_);
        }
        try_ascii85();
        try_deflate();
        try_jpeg();
        // It only clears the way for the others.
        if (kept_.size() == 1 && &kept_[0]->stage() == &ascii85_stage) {
            kept_.clear();
            result_.counts.ascii85.leave_recompressed(Reason::not_worth_decoder);
        }
        result_.recompression = as_recompression(kept_);
        return result_;
    }

private:
    using ExpandExtents = std::optional<ExpandedRange>(ByteView, const Extents&, StreamCounts&);

    static std::shared_ptr<const Recompression> as_recompression(
        const Recompression::Passes& passes) {
        return passes.empty() ? nullptr : std::make_shared<const Recompression>(passes);
    }

    // In a patch, a file between two streams is better left where its older version can be found.
    Size largest_gap() const { return patch_ != nullptr ? kib : 64 * kib; }

    // It is slow, so it is asked for only if the answer could matter.
    Size decoder_size(const std::shared_ptr<const Pass>& pass) const {
        Recompression::Passes with = kept_;
        with.push_back(pass);
        const bool has_earned = !kept_.empty() && &kept_.back()->stage() != &ascii85_stage;
        return extractor_size_(as_recompression(with)) -
               extractor_size_(has_earned ? as_recompression(kept_) : nullptr);
    }

    // The later passes need to search again only if there is something for them.
    void keep(const std::shared_ptr<const Pass>& pass, bool has_more) {
        kept_.push_back(pass);
        stored_ = pass->stored();
        if (has_more) {
            found_ = find_streams(stored_, options_.threads);
        }
    }

    // Null if there is too little to repay a decoder. Left as it is, a repeated stream is a copy.
    std::shared_ptr<const Pass> pass_over(Extents streams, const Stage& stage,
                                          const std::string& title, ExpandExtents* expand,
                                          StreamCounts& counts) const {
        std::map<Size, Size> repeats;
        for (const Extent& stream : streams) {
            ++repeats[stream.fingerprint];
        }
        counts.leave(Reason::repeated, std::erase_if(streams, [&](const Extent& stream) {
                         return older_.has(stream.fingerprint) || repeats[stream.fingerprint] > 1;
                     }));
        if (size_of_all(streams) < smallest_decoder) {
            counts.leave(Reason::not_worth_decoder, streams.size());
            return nullptr;
        }
        std::vector<RangeJob> jobs;
        for (const PlannedExtents& range : plan_ranges(streams, largest_gap())) {
            jobs.push_back({range.start, range.size, [=](ByteView bytes, StreamCounts& own) {
                                return expand(bytes.first(range.size), range.streams, own);
                            }});
        }
        auto pass =
            std::make_shared<const Pass>(stored_, stage, title, jobs, options_, output_, counts);
        return pass->ranges().empty() ? nullptr : pass;
    }

    void try_ascii85() {
        if (const auto pass = pass_over(found_.ascii85, ascii85_stage, "Undoing ASCII85",
                                        expand_ascii85_range, result_.counts.ascii85)) {
            keep(pass, true);
        }
    }

    void try_jpeg() {
        StreamCounts& counts = result_.counts.jpeg;
        counts = found_.counts.jpeg;
        const auto pass =
            pass_over(found_.jpeg, jpeg_stage, "Undoing JPEG", expand_jpeg_range, counts);
        if (pass == nullptr) {
            return;
        }
        const auto is_repaid = [&](Size size) {
            return pass->sums().gain > rate_.cost(size, pass->time_to_undo());
        };
        if (is_repaid(largest_decoder) || (is_repaid(0) && is_repaid(decoder_size(pass)))) {
            keep(pass, false);
        } else {
            counts.leave_recompressed(Reason::not_worth_decoder);
        }
    }

    void try_deflate() {
        StreamCounts& counts = result_.counts.deflate;
        counts = found_.counts.deflate;
        FoundStreams streams = std::move(found_.deflate);
        std::shared_ptr<StreamChanges> changes;
        if (patch_ != nullptr && size_of_all(streams) >= smallest_decoder) {
            const OlderStreams outermost = older_;
            changes = std::make_shared<StreamChanges>(
                patch_->base_content(), std::move(found_in_base_.deflate),
                patch_->files_to_leave_deflated(), stored_, streams, older_, output_);
            counts.leave(Reason::repeated, std::erase_if(streams, [&](const FoundStream& found) {
                             return found.is_stream() && outermost.has(found.segment.fingerprint);
                         }));
        }
        if (size_of_all(streams) < smallest_decoder) {
            counts.leave(Reason::not_worth_decoder,
                         std::ranges::count_if(streams, &FoundStream::is_stream));
            return;
        }
        const std::vector<PlannedRange> plan =
            plan_ranges(std::move(streams), stored_.size(), largest_gap(), counts);
        std::vector<RangeJob> jobs;
        jobs.reserve(plan.size());
        for (const PlannedRange& range : plan) {
            jobs.push_back({range.start, range.size, [&](ByteView bytes, StreamCounts& own) {
                                return expand_range(bytes, range.size, range.streams, older_, own);
                            }});
        }
        const auto pass = std::make_shared<const Pass>(stored_, recipe_stage, "Undoing deflate",
                                                       jobs, options_, output_, counts);
        if (!pass->ranges().empty() && deflate_pays(pass, changes && changes->plain_size() > 0)) {
            keep(pass, !found_.jpeg.empty() || pass->sums().jpeg_size > 0);
            result_.changes = changes;
        } else {
            counts.leave_recompressed(Reason::not_worth_decoder);
        }
    }

    bool deflate_pays(const std::shared_ptr<const Pass>& pass, bool has_older_streams) const {
        const ExpandedRange& sums = pass->sums();
        Size plain_size = 0;
        for (const sfx::RecompressedRange& range : pass->ranges()) {
            plain_size += range.plain_size;
        }
        // In a patch, a changed stream would otherwise be stored whole.
        const Size least_gain = has_older_streams
                                    ? sums.streams_size + sums.record_count * moved_record_cost
                                    : sums.streams_size / least_gain_divisor;
        // The time is weighed against the usual gain, and not the least.
        const Picoseconds time = pass->time_to_undo() / (has_older_streams ? 1 : usual_gain_factor);
        if (least_gain > rate_.cost(largest_decoder, time)) {
            return true;
        }
        const Size price = rate_.cost(pass->block_file().size() + decoder_size(pass), time);
        // Up to this size it is quick to pack both ways, and see.
        if (has_older_streams || plain_size > 2 * small_input) {
            return least_gain > price;
        }
        const Content stored = pass->stored();
        Bytes real;
        Bytes plain;
        Size growth = 0;
        for (const sfx::RecompressedRange& range : pass->ranges()) {
            append(real, stored_.read(range.start, range.size));
            append(plain, stored.read(range.start + growth, range.plain_size));
            growth += range.plain_size - range.size;
        }
        const Size jpeg_gain = sums.jpeg_size / jpeg_gain_divisor;
        return packed_size(real) + jpeg_gain - std::min(jpeg_gain, smallest_decoder) >
               packed_size(plain) + price;
    }

    Content stored_;  // what the passes so far have left
    const Patch* patch_;
    const ExtractorSize& extractor_size_;
    const PackOptions& options_;
    const OutputFile& output_;
    Rate rate_;
    Findings found_;
    Findings found_in_base_;
    OlderStreams older_;
    Recompression::Passes kept_;
    ChosenPasses result_;
};

}  // namespace

ChosenPasses choose_passes(const Content& content, const Patch* patch,
                           const ExtractorSize& extractor_size, const PackOptions& options,
                           const OutputFile& output) {
    return PassChooser(content, patch, extractor_size, options, output).run();
}

}  // namespace sfxgen
