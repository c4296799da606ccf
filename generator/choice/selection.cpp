#include "choice/selection.hpp"

#include <algorithm>

#include "choice/candidates.hpp"

namespace sfxgen {
namespace {

constexpr Size impossible = ~Size{0};

// One way to code all blocks.
struct Selection {
    ModuleNames allowed;
    std::vector<Size> taken;
    Size payload_score = impossible;
    Size total = impossible;
    Size score = impossible;  // the total, with handicaps
};

class Search {
public:
    Search(const RawBlocks& blocks, const Offers& offers, const Emitter& emitter)
        : blocks_(blocks), offers_(offers), emitter_(emitter) {
        for (const std::vector<Offer>& block_offers : offers) {
            for (const Offer& offer : block_offers) {
                (block_offers.size() > 1 ? parts_ : forced_).merge(offer.coding.modules());
            }
        }
    }

    ModuleNames with_forced(ModuleNames parts) const {
        parts.insert(forced_.begin(), forced_.end());
        return parts;
    }

    // Adds and drops decoders while that helps. With `only` set, all content uses that method.
    Selection best(const Method* only, const ModuleNames& start) const {
        Selection best = select(only, start, impossible);
        for (bool improved = true; improved;) {
            improved = false;
            for (const std::string_view part : parts_) {
                ModuleNames allowed = best.allowed;
                const bool adds = allowed.erase(part) == 0;
                if (adds) {
                    allowed.insert(part);
                }
                Selection other = select(only, allowed, adds ? best.payload_score : impossible);
                if (other.score < best.score) {
                    best = std::move(other);
                    improved = true;
                }
            }
        }
        return best;
    }

private:
    const Offer* smallest(Size number, const Method* only, const ModuleNames& allowed) const {
        // The index may always be stored, and noise has no other offer.
        const bool may_store = blocks_.is_index(number) || offers_[number].size() == 1;
        const Offer* best = nullptr;
        for (const Offer& offer : offers_[number]) {
            const Method* method = offer.coding.method;
            const bool eligible =
                only == nullptr || method == only || (method->stores() && may_store);
            if (eligible && std::ranges::includes(allowed, offer.coding.modules()) &&
                (best == nullptr || offer.size + offer.handicap < best->size + best->handicap)) {
                best = &offer;
            }
        }
        return best;
    }

    // Measuring an extractor takes time, so it is skipped unless the payload is under `to_beat`.
    Selection select(const Method* only, const ModuleNames& allowed, Size to_beat) const {
        Selection selection{allowed, {}};
        PayloadShape shape(blocks_.index_size());
        Size handicap = 0;
        for (Size number = 0; number < blocks_.count(); ++number) {
            const Offer* offer = smallest(number, only, allowed);
            if (offer == nullptr) {
                return {};
            }
            selection.taken.push_back(offer - offers_[number].data());
            shape.add(offer->coding, blocks_[number].size, offer->size);
            handicap += offer->handicap;
        }
        selection.payload_score = shape.size() + handicap;
        if (selection.payload_score < to_beat) {
            selection.total = emitter_.measure(shape).total();
            selection.score = selection.total + handicap;
        }
        return selection;
    }

    const RawBlocks& blocks_;
    const Offers& offers_;
    const Emitter& emitter_;
    ModuleNames parts_;
    ModuleNames forced_;  // by blocks that have one offer
};

// In the order of the table.
std::set<const Method*> methods_in(const Offers& offers) {
    std::set<const Method*> methods;
    for (const std::vector<Offer>& block_offers : offers) {
        for (const Offer& offer : block_offers) {
            methods.insert(offer.coding.method);
        }
    }
    std::erase_if(methods, [](const Method* method) { return method->serves_stage(); });
    return methods;
}

}  // namespace

Choice choose(const RawBlocks& blocks, const Offers& offers, const PackOptions& options,
              const Emitter& emitter) {
    const Search search(blocks, offers, emitter);
    bool has_noise = false;
    bool is_all_noise = options.method == nullptr && blocks.total_size() > blocks.index_size();
    for (Size number = 0; number < blocks.count(); ++number) {
        const bool is_noise = options.method == nullptr && offers[number].size() == 1 &&
                              stage_method(blocks[number].kind) == nullptr;
        has_noise = has_noise || is_noise;
        is_all_noise = is_all_noise && (is_noise || blocks.is_index(number));
    }
    Choice choice;
    Selection best;
    for (const Method* method : methods_in(offers)) {
        if (options.method != nullptr ? method != options.method
                                      : is_all_noise && !method->stores()) {
            continue;
        }
        Selection alone = search.best(method, search.with_forced(Coding{method}.modules()));
        const bool is_exact =
            blocks.total_size() <= options.exhaustive_limit && (method->stores() || !has_noise);
        if (is_exact || options.method == nullptr) {
            choice.trials.push_back({method, alone.total, !is_exact});
        }
        if (alone.score < best.score) {
            best = std::move(alone);
        }
    }
    if (options.method == nullptr) {
        best = search.best(nullptr, best.allowed);
    }
    choice.taken = best.taken;
    choice.expected_total = best.total;
    return choice;
}

std::vector<Trial> Choice::trials_beside(Size real_total) const {
    const double factor = static_cast<double>(real_total) / static_cast<double>(expected_total);
    std::vector<Trial> corrected = trials;
    for (Trial& trial : corrected) {
        if (trial.is_estimate && trial.method->takes_filters && factor < 1) {
            trial.total = static_cast<Size>(static_cast<double>(trial.total) * factor);
        }
    }
    return corrected;
}

}  // namespace sfxgen
