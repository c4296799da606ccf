#include "choice/selection.hpp"

#include <algorithm>

namespace sfxgen {
namespace {

// One way to encode all blocks.
struct Selection {
    ModuleNames allowed;
    std::vector<Size> taken;
    Size payload_cost = unlimited;
    Size cost = unlimited;   // with the extractor
    Size total = unlimited;  // the bytes of the output
};

struct DecoderSearch {
    const RawBlocks& blocks;
    const std::vector<Candidates>& candidates;
    Rate rate;
    const Emitter& emitter;

    // Adds and drops decoders while that helps. With `only` set, all content uses that method.
    Selection improve(const Method* only, const ModuleNames& start) const {
        ModuleNames optional;
        for (const Candidates& of_block : candidates) {
            for (Size i = 0; i < of_block.size() && of_block.size() > 1; ++i) {
                optional.merge(of_block[i].coding.modules());
            }
        }
        Selection best = select(only, start, unlimited);
        for (bool improved = true; improved;) {
            improved = false;
            for (const std::string_view module : optional) {
                ModuleNames allowed = best.allowed;
                const bool adds = allowed.erase(module) == 0;
                if (adds) {
                    allowed.insert(module);
                }
                Selection other = select(only, allowed, adds ? best.payload_cost : unlimited);
                if (other.cost < best.cost) {
                    best = std::move(other);
                    improved = true;
                }
            }
        }
        return best;
    }

    // Null if no candidate of the block is allowed. The index may always be stored.
    const Candidate* cheapest(Size number, const Method* only, const ModuleNames& allowed) const {
        if (candidates[number].size() == 1) {
            return candidates[number].data();
        }
        const Candidate* best = nullptr;
        for (const Candidate& candidate : candidates[number]) {
            const Method* method = candidate.coding.method;
            if ((only == nullptr || method == only ||
                 (method->stores() && blocks.is_index(number))) &&
                std::ranges::includes(allowed, candidate.coding.modules()) &&
                (best == nullptr || candidate.cost(rate) < best->cost(rate))) {
                best = &candidate;
            }
        }
        return best;
    }

    // Measuring an extractor takes time, so it is skipped unless the payload is under `to_beat`.
    Selection select(const Method* only, const ModuleNames& allowed, Size to_beat) const {
        Selection selection{allowed, {}};
        PayloadShape shape(blocks.index_size());
        Picoseconds time = 0;
        for (Size number = 0; number < blocks.count(); ++number) {
            const Candidate* candidate = cheapest(number, only, allowed);
            if (candidate == nullptr) {
                return {};
            }
            selection.taken.push_back(candidate - candidates[number].data());
            shape.add(candidate->coding, blocks[number].size, candidate->size);
            time += candidate->decode_time;
        }
        selection.payload_cost = rate.cost(shape.size(), time);
        if (selection.payload_cost < to_beat) {
            selection.total = emitter.measure(shape).total();
            selection.cost = rate.cost(emitter.for_pricing().measure(shape).total(), time);
        }
        return selection;
    }
};

}  // namespace

Choice choose_decoders(const RawBlocks& blocks, const std::vector<Candidates>& candidates,
                       const Methods& methods, Rate rate, const Emitter& emitter) {
    const DecoderSearch search{blocks, candidates, rate, emitter};
    std::vector<Trial> trials;
    Selection best;
    for (const Method* method : methods) {
        Selection alone = search.improve(method, Coding{method}.modules());
        trials.push_back({method, alone.total});
        if (alone.cost < best.cost) {
            best = std::move(alone);
        }
    }
    if (methods.size() > 1) {
        best = search.improve(nullptr, best.allowed);
    }
    return {best.taken, trials, best.total};
}

}  // namespace sfxgen
