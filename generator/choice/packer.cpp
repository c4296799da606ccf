#include "choice/packer.hpp"

#include <algorithm>
#include <utility>

#include "choice/candidates.hpp"
#include "choice/estimate.hpp"
#include "support/progress.hpp"

namespace sfxgen {
namespace {

// Even a short patch has its time priced if it makes a large version, as its loader's time is.
Rate rate_of(const RawBlocks& blocks, const PackOptions& options) {
    const Size size = blocks.is_patch() ? std::max(blocks.input_size(), blocks.total_size())
                                        : blocks.total_size();
    return blocks.is_inflated() ? options.inflated_rate_for(size) : options.rate_for(size);
}

}  // namespace

Packer::Packer(const RawBlocks& blocks, const PackOptions& options)
    : options_(options),
      blocks_(blocks),
      is_small_(blocks_.total_size() <=
                (blocks.is_patch() ? options.mode->small_patch : small_input)),
      methods_(options.method != nullptr
                   ? Methods{options.method}
                   : automatic_methods(*options.mode, blocks_.total_size(), is_small_)),
      tuning_{blocks.is_inflated() ? options.mode->inflated_search : options.mode->search,
              options.alphabet, rate_of(blocks, options)},
      workers_{
          std::clamp<Size>(options.mode->memory / blocks_.memory_to_encode(), 1, options.threads),
          blocks_.memory_to_encode()},
      candidates_(blocks_.count()) {
    if (is_small_) {
        try_all();
    } else {
        estimate_all();
    }
}

// No job starts before the index is decoded, so its time counts for each core of a usual machine.
Picoseconds Packer::weighted(Size number, Picoseconds time) const {
    constexpr Size usual_cores = 4;
    return blocks_.is_index(number) ? time * usual_cores : time;
}

Candidate Packer::measured(Size number, const PackedBlock& block) const {
    return {block.coding, block.size(),
            weighted(number, block.coding.decode_time(block.raw_size, block.tokens))};
}

Candidates Packer::candidates_of(Size number, ByteView raw) const {
    Methods methods = methods_;
    if (options_.method == nullptr && is_noise(raw)) {
        methods = {&store_method()};
    } else if (options_.method != nullptr && blocks_.is_index(number)) {
        methods.insert(methods.begin(), &store_method());
    }
    return candidates_for(methods, blocks_, number, raw, *options_.mode);
}

PackedBlock Packer::encode(const RawBlock& raw, Size number, const Coding& coding,
                           sfx::ProgressCounter* progress) const {
    Tuning tuning = tuning_;
    tuning.progress = progress;
    return pack_block(raw, blocks_[number].start, coding, tuning);
}

void Packer::try_all() {
    // A job counts for a share of its block's bytes, by how much quicker it is than the slowest.
    const Picoseconds slowest = std::ranges::max(methods_, {}, &Method::encode_time)->encode_time;
    const auto speedup = [&](const Candidate& way) {
        return slowest / way.coding.method->encode_time;
    };
    std::vector<RawBlock> raw;
    std::vector<std::pair<Size, Size>> jobs;
    Size total = 0;
    for (Size number = 0; number < blocks_.count(); ++number) {
        candidates_[number] =
            candidates_of(number, raw.emplace_back(blocks_.read(blocks_[number])).bytes);
        tried_.emplace_back(candidates_[number].size());
        for (Size way = 0; way < candidates_[number].size(); ++way) {
            jobs.emplace_back(number, way);
            total += blocks_[number].size / speedup(candidates_[number][way]);
        }
    }
    Progress progress(options_.show_progress, "Trying methods", total);
    // From the end, where the slowest methods are, so that the threads finish together.
    run_in_parallel(jobs.size(), workers_, [&](Size job) {
        const auto [number, way] = jobs[jobs.size() - 1 - job];
        Candidate& candidate = candidates_[number][way];
        Progress::Job part(progress, blocks_[number].size / speedup(candidate), speedup(candidate));
        tried_[number][way] = encode(raw[number], number, candidate.coding, part.progress());
        candidate = measured(number, tried_[number][way]);
    });
}

void Packer::estimate_all() {
    Progress progress(options_.show_progress, "Estimating", blocks_.total_size());
    run_in_parallel(blocks_.count(), workers_, [&](Size number) {
        const Size size = blocks_[number].size;
        if (options_.names_classic_method() && !blocks_.is_index(number)) {
            candidates_[number] = candidates_of(number, {});
            candidates_[number][0].size = size;
        } else {
            const RawBlock raw = blocks_.read(blocks_[number]);
            // A 32nd of a block ranks the methods, for a few percent of the time to encode it.
            const Size excerpt = std::clamp(round_up(size / 32, kib), 32 * kib, 256 * kib);
            candidates_[number] = estimate(candidates_of(number, raw.bytes), raw, excerpt, tuning_,
                                           options_.mode->probes && methods_.size() > 1);
            for (Candidate& candidate : candidates_[number]) {
                candidate.decode_time = weighted(number, candidate.decode_time);
            }
        }
        progress.advance(size);
    });
}

Choice Packer::choose(const Emitter& emitter) const {
    return choose_decoders(blocks_, candidates_, methods_, tuning_.rate, emitter);
}

PackedBlock Packer::encode_cheapest(const RawBlock& raw, Size number, const Choice& choice,
                                    const Emitter& emitter, sfx::ProgressCounter* progress) const {
    const Candidate& taken = candidates_[number][choice.taken[number]];
    PackedBlock best = encode(raw, number, taken.coding, progress);
    if (options_.method != nullptr) {
        return best;
    }
    // The block pays for the decoders that no other block has chosen.
    ModuleNames shared;
    for (Size other = 0; other < blocks_.count(); ++other) {
        shared.merge(other != number ? candidates_[other][choice.taken[other]].coding.modules()
                                     : ModuleNames{});
    }
    const auto cost_with_decoders = [&](const Candidate& candidate) {
        ModuleNames modules = candidate.coding.modules();
        modules.insert(shared.begin(), shared.end());
        return candidate.cost(tuning_.rate) +
               emitter.for_pricing()
                   .measure(PayloadShape::estimate(modules, choice.expected_total))
                   .extractor;
    };
    // Methods that learn alike are misjudged alike, so their estimates have already ranked them.
    const Candidate* runner_up = nullptr;
    for (const Candidate& other : candidates_[number]) {
        const Method& method = *other.coding.method;
        if (method.learning != taken.coding.method->learning && !method.is_classic() &&
            (runner_up == nullptr || other.cost(tuning_.rate) < runner_up->cost(tuning_.rate))) {
            runner_up = &other;
        }
    }
    // A second pass over the block is not worth its time for less than half a percent.
    if (runner_up != nullptr &&
        cost_with_decoders(*runner_up) - runner_up->error + best.size() / 200 <
            cost_with_decoders(measured(number, best))) {
        PackedBlock second = encode(raw, number, runner_up->coding, progress);
        if (cost_with_decoders(measured(number, second)) <
            cost_with_decoders(measured(number, best))) {
            best = std::move(second);
        }
    }
    return best.data.size() > raw.bytes.size() ? encode(raw, number, {&store_method()}, nullptr)
                                               : best;
}

void Packer::pack(const Choice& choice, const Emitter& emitter,
                  const std::function<void(const PackedBlock&)>& consume) const {
    Progress progress(options_.show_progress, "Packing", blocks_.total_size());
    std::vector<PackedBlock> packed(blocks_.count());
    const auto pack_and_verify = [&](Size number) {
        const Method& method = *candidates_[number][choice.taken[number]].coding.method;
        Progress::Job job(progress, blocks_[number].size,
                          !is_small_ && method.is_symmetric() ? 2 : 1);
        const RawBlock raw = blocks_.read(blocks_[number]);
        packed[number] = is_small_ ? tried_[number][choice.taken[number]]
                                   : encode_cheapest(raw, number, choice, emitter, job.progress());
        verify_block(packed[number], raw, job.progress());
    };
    run_in_order(blocks_.count(), workers_, pack_and_verify,
                 [&](Size number) { consume(std::exchange(packed[number], {})); });
}

std::vector<Trial> Packer::trials(const Choice& choice, Size real_total) const {
    // No method but `store` has been tried on a block of noise.
    bool has_noise = false;
    bool is_all_noise = options_.method == nullptr && blocks_.total_size() > blocks_.index_size();
    for (Size number = 0; number < blocks_.count(); ++number) {
        const bool is_noise = options_.method == nullptr && candidates_[number].size() == 1 &&
                              blocks_[number].stage == nullptr;
        has_noise = has_noise || is_noise;
        is_all_noise = is_all_noise && (is_noise || blocks_.is_index(number));
    }
    // What the estimates have missed of the long repeats, they have missed for each general method.
    const double correction =
        std::min(1.0, static_cast<double>(real_total) / static_cast<double>(choice.expected_total));
    std::vector<Trial> trials;
    for (Trial trial : choice.trials) {
        trial.is_estimate = !is_small_ || (has_noise && !trial.method->stores());
        if (trial.is_estimate && !trial.method->is_classic()) {
            trial.total = static_cast<Size>(static_cast<double>(trial.total) * correction);
        }
        if ((!trial.is_estimate || options_.method == nullptr) &&
            (trial.method->stores() || !is_all_noise)) {
            trials.push_back(trial);
        }
    }
    return trials;
}

}  // namespace sfxgen
