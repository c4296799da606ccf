#include "report/sampling.hpp"

#include <algorithm>

#include "choice/estimate.hpp"
#include "choice/stages.hpp"
#include "recompression/finder.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

// The excerpts of all blocks together. The slowest method takes about three seconds for them.
constexpr Size general_excerpts_size = 900 * kib;
constexpr Size classic_excerpts_size = 2 * mib;
// Recompression is too slow to do on more.
constexpr Size most_recompressed = 6 * mib;

// Some of the files. Their estimates count `weight` times.
struct Portion {
    Content content;
    double weight;
};

// Files of streams are thinned out, a run of neighbours at a time.
std::vector<Portion> thinned_portions(const Content& content, const PackOptions& options,
                                      const OutputFile& output) {
    std::map<const Entry*, Size> streams;
    const Findings found =
        options.recompresses() ? find_streams(content, options.threads) : Findings{};
    for (const FoundStream& stream : found.deflate) {
        streams[&content.file_at(stream.start)] += stream.size();
    }
    for (const Extent& stream : found.jpeg) {
        streams[&content.file_at(stream.start)] += stream.size();
    }
    std::erase_if(streams, [](const auto& item) { return item.second < item.first->size / 2; });
    Size deflated = 0;
    for (const auto& [file, size] : streams) {
        deflated += file->size;
    }
    if (deflated <= most_recompressed) {
        return {{content, 1}};
    }
    Splice others(content, output.scratch());
    Splice chosen(content, output.scratch());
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

// Adds each method's smallest estimate for each block to its sum.
void add_estimates(const Methods& methods, const RawBlocks& blocks, double weight,
                   Size excerpts_size, const PackOptions& options, Estimates& sums) {
    Progress progress(options.show_progress, "Estimating", blocks.total_size());
    std::vector<Candidates> results(blocks.count());
    run_in_parallel(blocks.count(), {options.threads, blocks.memory_to_encode()}, [&](Size number) {
        const RawBlock raw = blocks.read(blocks[number]);
        const Size share = raw.bytes.size() * excerpts_size / blocks.total_size();
        results[number] =
            estimate(candidates_for(methods, blocks, number, raw.bytes, *options.mode), raw,
                     round_up(share + 1, 4 * kib), options.tuning(), true);
        std::ranges::stable_sort(results[number], {}, &Candidate::size);
        progress.advance(raw.bytes.size());
    });
    for (Size number = 0; number < blocks.count(); ++number) {
        const double times = blocks.is_index(number) ? 1 : weight;
        for (const Method* method : methods) {
            const Candidate& best =
                *std::ranges::find_if(results[number], [&](const Candidate& way) {
                    return way.coding.method == method || way.coding.stage != nullptr;
                });
            MethodResult& sum = sums.results[method];
            sums.modules[method].merge(best.coding.modules());
            sum.method = method->name;
            sum.payload_bytes += static_cast<Size>(static_cast<double>(best.size) * times);
            sum.table_bytes += static_cast<Size>(static_cast<double>(best.table_size) * times);
            sum.pack_seconds += best.pack_seconds * times;
            sum.unpack_seconds += static_cast<double>(best.decode_time) * 1e-12 * times;
        }
    }
}

}  // namespace

Estimates estimate_methods(const Methods& methods, const Entries& entries, const Content& content,
                           const OutputStyle& style, const PackOptions& options,
                           const OutputFile& output) {
    Methods classic;
    Methods general;
    for (const Method* method : methods) {
        (method->is_classic() ? classic : general).push_back(method);
    }
    Estimates sums;
    if (!classic.empty()) {
        add_estimates(classic, {entries, content, {}, options, output}, 1, classic_excerpts_size,
                      options, sums);
    }
    const Entries none;
    const std::vector<Portion> portions =
        general.empty() ? std::vector<Portion>{} : thinned_portions(content, options, output);
    for (const Portion& portion : portions) {
        const Settings own = with_stages({}, entries, portion.content, style, options, output);
        // The entries are counted once, with the first portion.
        const RawBlocks blocks(&portion == portions.data() ? entries : none, portion.content, own,
                               options, output);
        add_estimates(general, blocks, portion.weight, general_excerpts_size / portions.size(),
                      options, sums);
        sums.stages.delta = own.delta ? own.delta : sums.stages.delta;
        sums.stages.recompression =
            own.recompression ? own.recompression : sums.stages.recompression;
    }
    return sums;
}

}  // namespace sfxgen
