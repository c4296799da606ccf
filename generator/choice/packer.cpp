#include "choice/packer.hpp"

#include <algorithm>
#include <utility>

#include "choice/candidates.hpp"
#include "choice/estimate.hpp"
#include "support/parallel.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

// More threads than two start only while their work fits in this together.
constexpr Size memory_budget = 2048 * mib;

BlockLimits block_limits(const PackOptions& options, Size content_size) {
    const Method* named = options.method;
    if (named != nullptr && !named->takes_filters) {
        return {named->block_size, named->block_size};
    }
    if (options.tuning.effort == Effort::best) {
        return {largest_block, largest_block};
    }
    if (options.is_embedded) {
        return {mib, mib};  // so that one resource does not wait for all the others
    }
    // Two blocks at least, once a second core saves more time than the cut costs bytes.
    const Size half = std::max(round_up(divide_up(content_size, 2), 4 * kib), exhaustive_limit);
    if (options.tuning.effort == Effort::fast) {
        const Size size = std::min({half, 8 * mib, named != nullptr ? named->block_size : half});
        return {size, size};
    }
    const Size largest = named != nullptr ? named->block_size : largest_block;
    return {largest, std::min({half, largest, 12 * mib})};
}

Size affordable_threads(const RawBlocks& blocks, const PackOptions& options) {
    Size largest = 0;
    for (Size number = 0; number < blocks.count(); ++number) {
        largest = std::max(largest, blocks[number].size);
    }
    // lzr's tree of matches, or cm's table.
    const Size each = std::min(largest * 512, 64 * mib) + largest * 16 + 1;
    return std::min(options.threads, std::max<Size>(memory_budget / each, 2));
}

// For small inputs. Every block is coded in every way, and the results are kept.
std::vector<Trial> pack_exhaustively(const RawBlocks& blocks, const PackOptions& options,
                                     const Emitter& emitter, Payload& payload) {
    std::vector<Bytes> raw;
    Offers offers(blocks.count());
    std::vector<std::vector<PackedBlock>> packed(blocks.count());
    std::vector<std::pair<Size, Size>> jobs;
    for (Size number = 0; number < blocks.count(); ++number) {
        raw.push_back(blocks.read(number));
        for (const Coding& coding : candidate_codings(blocks, number, raw.back(), options)) {
            jobs.emplace_back(number, offers[number].size());
            offers[number].push_back({coding});
        }
        packed[number].resize(offers[number].size());
    }
    // From the end, where the slowest methods are, so that the threads finish together.
    run_in_parallel(jobs.size(), options.threads, [&](Size job) {
        const auto [number, way] = jobs[jobs.size() - 1 - job];
        Offer& offer = offers[number][way];
        packed[number][way] =
            pack_block(raw[number], blocks[number].start, offer.coding, options.tuning);
        offer.size = packed[number][way].size();
    });
    const Choice choice = choose(blocks, offers, options, emitter);
    run_in_order(
        blocks.count(), options.threads,
        [&](Size number) { verify_block(packed[number][choice.taken[number]], raw[number]); },
        [&](Size number) { payload.add(packed[number][choice.taken[number]]); });
    return choice.trials;
}

// For large inputs. Blocks are read, coded and verified on all threads and written in order, so
// memory does not grow with the input.
std::vector<Trial> pack_by_sampling(const RawBlocks& blocks, const PackOptions& options,
                                    const Emitter& emitter, Payload& payload) {
    Offers offers(blocks.count());
    {
        Progress progress(options.show_progress, "Sampling", blocks.total_size());
        run_in_order(
            blocks.count(), options.threads,
            [&](Size number) { offers[number] = estimate_offers(blocks, number, options); },
            [&](Size number) { progress.advance(blocks[number].size); });
    }
    const Choice choice = choose(blocks, offers, options, emitter);

    Progress progress(options.show_progress, "Packing", blocks.total_size());
    std::vector<PackedBlock> packed(blocks.count());
    const auto work = [&](Size number) {
        const Bytes raw = blocks.read(number);
        const Size start = blocks[number].start;
        const Coding& coding = offers[number][choice.taken[number]].coding;
        packed[number] = pack_block(raw, start, coding, options.tuning);
        if (options.method == nullptr && packed[number].data.size() > raw.size()) {
            packed[number] = pack_block(raw, start, {&store_method()}, options.tuning);
        }
        verify_block(packed[number], raw);
    };
    run_in_order(blocks.count(), options.threads, work, [&](Size number) {
        payload.add(std::exchange(packed[number], {}));
        emitter.check_payload_size(payload.shape().size());
        progress.advance(blocks[number].size);
    });
    return options.method == nullptr ? choice.trials : std::vector<Trial>{};
}

}  // namespace

std::vector<Trial> pack(ByteView index, const Content& content, const PackOptions& options,
                        const Emitter& emitter, Payload& payload) {
    if (options.method != nullptr && options.method->stores()) {
        emitter.check_payload_size(content.size());
    }
    const RawBlocks blocks(index, content, block_limits(options, content.size()));
    PackOptions bounded = options;
    bounded.threads = affordable_threads(blocks, options);
    const bool is_small = blocks.total_size() <= exhaustive_limit;
    std::vector<Trial> trials =
        (is_small ? pack_exhaustively : pack_by_sampling)(blocks, bounded, emitter, payload);
    payload.finish();
    return trials;
}

}  // namespace sfxgen
