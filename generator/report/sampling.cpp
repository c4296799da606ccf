#include "report/sampling.hpp"

#include <algorithm>

#include "choice/candidates.hpp"
#include "codecs/excerpt.hpp"
#include "container/index_writer.hpp"
#include "recompression/finder.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

// Of all blocks together. The slowest method takes about three seconds for it.
constexpr Size staged_sample_size = 900 * kib;
constexpr Size plain_sample_size = 2 * mib;
// Recompression is too slow to do on more.
constexpr Size most_recompressed = 6 * mib;

// Some of the files, which stand for so many times their size.
struct Portion {
    Content content;
    double weight;
};

// Deflated files are thinned out, a run of neighbours at a time.
std::vector<Portion> thinned_parts(const Sampling& sampling) {
    const Content& content = sampling.content;
    std::map<const Entry*, Size> streams;
    for (const FoundStream& found : looks_for_streams(sampling.options)
                                        ? find_streams(content, sampling.options.threads)
                                        : FoundStreams{}) {
        streams[&content.file_at(found.start)] += found.size();
    }
    std::erase_if(streams, [](const auto& item) { return item.second < item.first->size / 2; });
    Size deflated = 0;
    for (const auto& [file, size] : streams) {
        deflated += file->size;
    }
    if (deflated <= most_recompressed) {
        return {{content, 1}};
    }
    Splice others(content, sampling.output.scratch());
    Splice chosen(content, sampling.output.scratch());
    const Size thinning = divide_up(deflated, most_recompressed);
    Size seen = 0;
    bool is_choosing = false;
    for (const Entry* file : content.files()) {
        if (!streams.contains(file)) {
            others.keep(file->start, file->size);
            continue;
        }
        is_choosing = chosen.size() <= seen / thinning + (is_choosing ? mib / 2 : 0);
        chosen.keep(file->start, is_choosing ? file->size : 0);
        seen += file->size;
    }
    return {{others.content(), 1},
            {chosen.content(), static_cast<double>(deflated) / static_cast<double>(chosen.size())}};
}

class Sampler {
public:
    Sampler(const std::vector<const Method*>& methods, const PackOptions& options)
        : methods_(methods), options_(options), estimates_(methods.size()) {
        options_.method = nullptr;
    }

    // For the methods that the stages run for, or for the others.
    void add(ByteView index, const Body& body, bool is_staged, double weight, Size sample_size) {
        const RawBlocks blocks(index, body, options_);
        Progress progress(options_.show_progress, "Sampling", blocks.total_size());
        std::vector<std::vector<Estimate>> results(blocks.count());
        run_in_parallel(blocks.count(), options_.threads, [&](Size number) {
            const Size share = blocks[number].size * sample_size / blocks.total_size();
            results[number] =
                estimates_for(blocks, number, is_staged, round_up(share + 1, 4 * kib));
            progress.advance(blocks[number].size);
        });
        for (Size number = 0; number < blocks.count(); ++number) {
            const double times = blocks.is_index(number) ? 1 : weight;
            for (Size method = 0; method < methods_.size(); ++method) {
                Estimate& sum = estimates_[method];
                Estimate& part = results[number][method];
                sum.parts.merge(part.parts);
                sum.payload_bytes += part.payload_bytes * times;
                sum.table_bytes += part.table_bytes * times;
                sum.pack_seconds += part.pack_seconds * times;
                sum.unpack_seconds += part.unpack_seconds * times;
            }
        }
    }

    const std::vector<Estimate>& estimates() const { return estimates_; }

private:
    static double ratio(Size whole, Size part) {
        return static_cast<double>(whole) / static_cast<double>(std::max<Size>(part, 1));
    }

    static Size scouted_size(const RawBlock& raw, const Filtering& filtering) {
        return pack_block(raw, 0, {find_method("lzh"), filtering}, {Effort::fast}).size();
    }

    static RawBlock sample_of(const RawBlock& raw, Size size, const Filtering& filtering) {
        return {take_excerpt(raw.bytes, size, stride_of(filtering),
                             std::clamp<Size>(size / (16 * kib), 1, 32))};
    }

    Filtering best_filtering(const RawBlocks& blocks, Size number, const RawBlock& raw,
                             Size sample_size) const {
        PackOptions named = options_;
        named.method = find_method("lzh");
        Filtering best;
        Size least = ~Size{0};
        for (const Coding& coding : candidate_codings(blocks, number, raw.bytes, named)) {
            const Filtering& way = coding.filtering;
            const Size size = way.filter != nullptr && way.filter->is_sure
                                  ? 0
                                  : scouted_size(sample_of(raw, sample_size, way), way);
            best = size < least ? way : best;
            least = std::min(least, size);
        }
        return best;
    }

    std::vector<Estimate> estimates_for(const RawBlocks& blocks, Size number, bool is_staged,
                                        Size sample_size) const {
        const RawBlock raw = blocks.read(number);
        const Method* coded = stage_method(blocks[number].kind);
        const bool is_scouted = is_staged && coded == nullptr;
        const Filtering filtering =
            is_scouted ? best_filtering(blocks, number, raw, sample_size) : Filtering{};
        const RawBlock sample = sample_of(raw, sample_size, filtering);
        const double growth = ratio(raw.bytes.size(), sample.bytes.size());
        const double scale =
            is_scouted ? ratio(scouted_size(raw, filtering), scouted_size(sample, filtering))
                       : growth;
        std::vector<Estimate> estimates(methods_.size());
        for (Size at = 0; at < methods_.size(); ++at) {
            if (methods_[at]->takes_filters == is_staged) {
                PackedBlock block =
                    pack_block(sample, 0, {coded != nullptr ? coded : methods_[at], filtering},
                               options_.tuning);
                if (!block.coding.method->is_slow) {
                    verify_block(block, sample);
                }
                // A slow method runs the same model both ways.
                const double unpack_seconds =
                    block.coding.method->is_slow ? block.pack_seconds : block.unpack_seconds;
                estimates[at] = {block.coding.modules(),
                                 static_cast<double>(block.header.size()) +
                                     static_cast<double>(block.data.size()) * scale,
                                 static_cast<double>(block.table_size), block.pack_seconds * growth,
                                 unpack_seconds * growth};
            }
        }
        return estimates;
    }

    const std::vector<const Method*>& methods_;
    PackOptions options_;
    std::vector<Estimate> estimates_;
};

}  // namespace

std::vector<Estimate> estimate_methods(const Sampling& sampling,
                                       const std::vector<const Method*>& methods,
                                       Settings& settings) {
    Sampler sampler(methods, sampling.options);
    if (!std::ranges::all_of(methods, &Method::takes_filters)) {
        sampler.add(sampling.index, plain_body(sampling.content, sampling.options), false, 1,
                    plain_sample_size);
    }
    if (std::ranges::none_of(methods, &Method::takes_filters)) {
        return sampler.estimates();
    }
    const std::vector<Portion> parts = thinned_parts(sampling);
    for (const Portion& part : parts) {
        PackOptions options = sampling.options;
        Settings own;
        const Content stored = run_stages(sampling.entries, part.content, sampling.style,
                                          sampling.output, options, own);
        // The entries are counted once, with the first part.
        const Bytes index = write_index(&part == parts.data() ? sampling.entries : Entries{}, own);
        sampler.add(index, body_after_stages(stored, own, options, sampling.output), true,
                    part.weight, staged_sample_size / parts.size());
        settings.delta = own.delta ? std::move(own.delta) : std::move(settings.delta);
        settings.recompression = own.recompression ? own.recompression : settings.recompression;
    }
    return sampler.estimates();
}

}  // namespace sfxgen
