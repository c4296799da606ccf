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

bool huffman_is_near(const Offers& offers) {
    // No decoder is longer than another by more than this.
    constexpr Size margin = 6 * kib;
    const Method* huffman = find_method("huffman");
    Size loss = 0;
    bool is_tried = false;
    for (const std::vector<Offer>& block_offers : offers) {
        for (const Offer& offer : block_offers) {
            if (offer.coding.method == huffman) {
                loss += offer.size - std::ranges::min(block_offers, {}, &Offer::size).size;
                is_tried = true;
            }
        }
    }
    return is_tried && loss <= margin;
}

}  // namespace

Packer::Packer(ByteView index, const Content& content, const PackOptions& options)
    : options_(options),
      blocks_(index, content, block_limits(options, content.size())),
      offers_(blocks_.count()) {
    options_.threads = affordable_threads(blocks_, options);
    if (blocks_.total_size() <= exhaustive_limit) {
        try_in_full();
    } else {
        try_samples();
    }
}

void Packer::try_in_full() {
    for (Size number = 0; number < blocks_.count(); ++number) {
        raw_.push_back(blocks_.read(number));
        for (const Coding& coding : candidate_codings(blocks_, number, raw_.back(), options_)) {
            offers_[number].push_back({coding});
        }
    }
    code_new_offers();
    if (options_.method == nullptr && huffman_is_near(offers_)) {
        for (std::vector<Offer>& block_offers : offers_) {
            for (const Method& method : all_methods()) {
                if (method.occasions == beside_huffman && block_offers.size() > 1) {
                    block_offers.push_back({{&method}});
                }
            }
        }
        code_new_offers();
    }
}

void Packer::code_new_offers() {
    tried_.resize(blocks_.count());
    std::vector<std::pair<Size, Size>> jobs;
    for (Size number = 0; number < blocks_.count(); ++number) {
        while (tried_[number].size() < offers_[number].size()) {
            jobs.emplace_back(number, tried_[number].size());
            tried_[number].emplace_back();
        }
    }
    // From the end, where the slowest methods are, so that the threads finish together.
    run_in_parallel(jobs.size(), options_.threads, [&](Size job) {
        const auto [number, way] = jobs[jobs.size() - 1 - job];
        Offer& offer = offers_[number][way];
        tried_[number][way] =
            pack_block(raw_[number], blocks_[number].start, offer.coding, options_.tuning);
        offer.size = tried_[number][way].size();
    });
}

void Packer::try_samples() {
    Progress progress(options_.show_progress, "Sampling", blocks_.total_size());
    run_in_order(
        blocks_.count(), options_.threads,
        [&](Size number) { offers_[number] = estimate_offers(blocks_, number, options_); },
        [&](Size number) { progress.advance(blocks_[number].size); });
}

Choice Packer::choose(const Emitter& emitter) const {
    return sfxgen::choose(blocks_, offers_, options_, emitter);
}

PackedBlock Packer::finished_block(Size number, Size offer) const {
    if (!tried_.empty()) {
        PackedBlock block = tried_[number][offer];
        verify_block(block, raw_[number]);
        return block;
    }
    const Bytes raw = blocks_.read(number);
    const Size start = blocks_[number].start;
    PackedBlock block = pack_block(raw, start, offers_[number][offer].coding, options_.tuning);
    if (options_.method == nullptr && block.data.size() > raw.size()) {
        block = pack_block(raw, start, {&store_method()}, options_.tuning);
    }
    verify_block(block, raw);
    return block;
}

void Packer::pack(const Choice& choice,
                  const std::function<void(const PackedBlock&)>& consume) const {
    Progress progress(options_.show_progress, "Packing", blocks_.total_size());
    std::vector<PackedBlock> packed(blocks_.count());
    run_in_order(
        blocks_.count(), options_.threads,
        [&](Size number) { packed[number] = finished_block(number, choice.taken[number]); },
        [&](Size number) {
            consume(std::exchange(packed[number], {}));
            progress.advance(blocks_[number].size);
        });
}

}  // namespace sfxgen
