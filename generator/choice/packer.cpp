#include "choice/packer.hpp"

#include <algorithm>
#include <utility>

#include "choice/candidates.hpp"
#include "choice/estimate.hpp"
#include "support/machine.hpp"
#include "support/parallel.hpp"

namespace sfxgen {
namespace {

Size memory_of_a_thread(const RawBlocks& blocks) {
    Size largest = 0;
    for (Size number = 0; number < blocks.count(); ++number) {
        largest = std::max(largest, blocks[number].size);
    }
    // lzr's tree of matches, or cm's table.
    return std::min(largest * 512, 64 * mib) + largest * 16 + 1;
}

// What the threads of `--best` may count on together, however many cores there are.
constexpr Size memory_of_best = 1024 * mib;

bool kin_may_win(const Offers& offers) {
    Size loss = 0;
    bool is_tried = false;
    for (const std::vector<Offer>& block_offers : offers) {
        for (const Offer& offer : block_offers) {
            if ((offer.coding.method->occasions & leads_kin) != 0) {
                loss += offer.size - std::ranges::min(block_offers, {}, &Offer::size).size;
                is_tried = true;
            }
        }
    }
    return is_tried && loss <= decoder_margin;
}

}  // namespace

Packer::Packer(ByteView index, const Body& body, const PackOptions& options)
    : options_(options),
      blocks_(index, body, options),
      offers_(blocks_.count()),
      strongest_(blocks_.count()) {
    const bool is_best = options.tuning.effort == Effort::best;
    const Size each = memory_of_a_thread(blocks_);
    options_.threads = affordable_threads(
        is_best ? std::clamp<Size>(memory_of_best / each, 1, options.threads) : options.threads,
        each);
    if (blocks_.total_size() <= options.exhaustive_limit) {
        try_in_full();
    } else if (is_best && options.method == nullptr) {
        options_.tuning.effort = Effort::normal;
        options_.is_embedded = false;
        try_samples(true);
    } else {
        try_samples(false);
    }
}

void Packer::try_in_full() {
    for (Size number = 0; number < blocks_.count(); ++number) {
        raw_.push_back(blocks_.read(number));
        for (const Coding& coding :
             candidate_codings(blocks_, number, raw_.back().bytes, options_)) {
            offers_[number].push_back({coding});
        }
    }
    code_new_offers();
    if (options_.method == nullptr && kin_may_win(offers_)) {
        for (std::vector<Offer>& block_offers : offers_) {
            for (const Method& method : all_methods()) {
                if (method.occasions == beside_kin && block_offers.size() > 1) {
                    block_offers.push_back({{&method}});
                }
            }
        }
        code_new_offers();
    }
}

PackedBlock Packer::metered_block(const RawBlock& raw, Size number, const Coding& coding,
                                  sfx::ProgressCounter* progress) const {
    Tuning tuning = options_.tuning;
    tuning.progress = progress;
    return pack_block(raw, blocks_[number].start, coding, tuning);
}

void Packer::code_new_offers() {
    tried_.resize(blocks_.count());
    std::vector<std::pair<Size, Size>> jobs;
    // Only the slow methods take a time that is worth showing.
    const auto weight = [&](Size number, Size way) {
        return offers_[number][way].coding.method->is_slow ? blocks_[number].size : 0;
    };
    Size total = 0;
    for (Size number = 0; number < blocks_.count(); ++number) {
        while (tried_[number].size() < offers_[number].size()) {
            total += weight(number, tried_[number].size());
            jobs.emplace_back(number, tried_[number].size());
            tried_[number].emplace_back();
        }
    }
    Progress progress(options_.show_progress && total > 0, "Trying methods", total);
    // From the end, where the slowest methods are, so that the threads finish together.
    run_in_parallel(jobs.size(), options_.threads, [&](Size job) {
        const auto [number, way] = jobs[jobs.size() - 1 - job];
        Offer& offer = offers_[number][way];
        Progress::Job part(progress, weight(number, way), 1);
        tried_[number][way] = metered_block(raw_[number], number, offer.coding, part.progress());
        offer.size = tried_[number][way].size();
    });
}

void Packer::try_samples(bool with_strongest) {
    Progress progress(options_.show_progress, "Sampling", blocks_.total_size());
    run_in_order(
        blocks_.count(), options_.threads,
        [&](Size number) {
            offers_[number] = estimate_offers(blocks_, number, options_);
            // Noise has one offer, and so has what an earlier stage has coded.
            if (with_strongest && offers_[number].size() > 1) {
                strongest_[number] =
                    strongest_offer(blocks_.read(number), offers_[number], options_.tuning);
            }
        },
        [&](Size number) { progress.advance(blocks_[number].size); });
    if (options_.method == nullptr) {
        spare_time_on_samples(offers_);
    }
}

Choice Packer::choose(const Emitter& emitter) const {
    Choice choice = sfxgen::choose(blocks_, offers_, options_, emitter);
    Offers all = offers_;
    bool has_more = false;
    for (Size number = 0; number < blocks_.count(); ++number) {
        if (strongest_[number]) {
            // Only the total is wanted, to which a filter's decoder adds little.
            all[number].push_back({{&strongest_method()}, strongest_[number]->size});
            has_more = true;
        }
    }
    if (has_more) {
        const Choice with_strongest = sfxgen::choose(blocks_, all, options_, emitter);
        choice.trials = with_strongest.trials;
        choice.expected_total = with_strongest.expected_total;
    }
    return choice;
}

PackedBlock Packer::pack_better(const RawBlock& raw, Size number, Size offer,
                                const ModuleNames& chosen, sfx::ProgressCounter* progress) const {
    const auto pack = [&](const Offer& way) {
        return metered_block(raw, number, way.coding, progress);
    };
    const Offer& taken = offers_[number][offer];
    const Offer* rival = options_.method == nullptr ? rival_of(taken, offers_[number]) : nullptr;
    if (rival == nullptr) {
        return pack(taken);
    }
    const auto burden = [&](const Offer& way) {
        return way.handicap +
               (std::ranges::includes(chosen, way.coding.modules()) ? 0 : decoder_margin / 2);
    };
    // Offers are in the order of the table, which has the quicker method first.
    const Offer& quicker = *std::min(&taken, rival);
    const Offer& slower = *std::max(&taken, rival);
    PackedBlock first = pack(quicker);
    const Size to_beat = first.size() + burden(quicker);
    if (least_likely_size(slower, raw, options_.tuning) + burden(slower) >= to_beat) {
        return first;
    }
    PackedBlock second = pack(slower);
    return second.size() + burden(slower) < to_beat ? second : first;
}

PackedBlock Packer::finished_block(Size number, Size offer, const ModuleNames& chosen,
                                   sfx::ProgressCounter* progress) const {
    if (!tried_.empty()) {
        PackedBlock block = tried_[number][offer];
        verify_block(block, raw_[number], progress);
        return block;
    }
    const RawBlock raw = blocks_.read(number);
    const Size start = blocks_[number].start;
    PackedBlock block = pack_better(raw, number, offer, chosen, progress);
    if (options_.method == nullptr && block.data.size() > raw.bytes.size()) {
        block = pack_block(raw, start, {&store_method()}, options_.tuning);
    }
    verify_block(block, raw, progress);
    return block;
}

Contest Packer::contest(Size number, Size offer, const ModuleNames& chosen,
                        Progress& progress) const {
    // A slow method takes as long to verify as to pack.
    const bool is_slow = strongest_[number] || offers_[number][offer].coding.method->is_slow;
    Progress::Job job(progress, blocks_[number].size, is_slow && tried_.empty() ? 2 : 1);
    if (!strongest_[number]) {
        return {finished_block(number, offer, chosen, job.progress()), {}};
    }
    const RawBlock raw = blocks_.read(number);
    const Size start = blocks_[number].start;
    Contest contest{{}, metered_block(raw, number, strongest_[number]->coding, job.progress())};
    // Mostly a scout can tell that the default's codings are far behind.
    const Size bar =
        contest.strong->size() + decoder_margin * contest.strong->coding.modules().size();
    const auto comes_near = [&](const Offer* way) {
        return way != nullptr && least_likely_size(*way, raw, options_.tuning) < bar &&
               pack_block(raw, start, way->coding, options_.tuning).size() < bar;
    };
    const Offer& taken = offers_[number][offer];
    if (raw.bytes.size() < bar || comes_near(&taken) ||
        comes_near(rival_of(taken, offers_[number]))) {
        contest.usual = finished_block(number, offer, chosen, nullptr);
    }
    if (contest.usual && contest.usual->size() <= contest.strong->size()) {
        contest.strong.reset();
    } else {
        verify_block(*contest.strong, raw, job.progress());
    }
    return contest;
}

void Packer::pack(const Choice& choice,
                  const std::function<void(const PackedBlock&)>& consume) const {
    Progress progress(options_.show_progress, "Packing", blocks_.total_size());
    ModuleNames chosen;
    for (Size number = 0; number < blocks_.count(); ++number) {
        chosen.merge(offers_[number][choice.taken[number]].coding.modules());
    }
    std::vector<Contest> packed(blocks_.count());
    Ledger ledger(chosen, consume);
    run_in_order(
        blocks_.count(), options_.threads,
        [&](Size number) {
            packed[number] = contest(number, choice.taken[number], chosen, progress);
        },
        [&](Size number) { ledger.add(std::exchange(packed[number], {})); });
    ledger.finish();
}

}  // namespace sfxgen
