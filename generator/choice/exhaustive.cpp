// For small inputs, where a decoder can outweigh what it saves. Every block is coded in every way,
// and then the set of decoders is chosen that makes the finished output smallest.
#include <algorithm>
#include <utility>

#include "choice/packer.hpp"
#include "support/parallel.hpp"

namespace sfxgen {
namespace {

// One way to code all blocks.
struct Selection {
    PartNames allowed;
    std::vector<const PackedBlock*> blocks;
    Size payload_size = 0;
    Size total = ~Size{0};
};

class Search {
public:
    Search(const RawBlocks& blocks, const PackOptions& options, const Emitter& emitter)
        : blocks_(blocks), options_(options), emitter_(emitter), attempts_(blocks.count()) {
        std::vector<std::pair<Size, PackedBlock*>> jobs;
        for (Size number = 0; number < blocks.count(); ++number) {
            raw_.push_back(blocks.read(number));
            for (const Coding& coding : codings_for(number)) {
                attempts_[number].push_back({coding, 0, {}, {}});
                parts_.merge(coding.parts());
            }
            for (PackedBlock& attempt : attempts_[number]) {
                jobs.emplace_back(number, &attempt);
            }
        }
        // From the end, where the slowest methods are, so that the threads finish together.
        run_in_parallel(jobs.size(), options.threads, [&](Size job) {
            const auto [number, attempt] = jobs[jobs.size() - 1 - job];
            *attempt =
                pack_block(raw_[number], blocks[number].start, attempt->coding, options.tuning);
        });
    }

    // With `only` set, all content uses that method. The index may still be stored.
    Selection best(const Method* only, const PartNames& start) const {
        Selection best = select(only, start, ~Size{0});
        for (bool improved = true; improved;) {
            improved = false;
            for (const std::string_view part : parts_) {
                PartNames allowed = best.allowed;
                const bool adds = allowed.erase(part) == 0;
                if (adds) {
                    allowed.insert(part);
                }
                Selection other = select(only, allowed, adds ? best.payload_size : ~Size{0});
                if (other.total < best.total) {
                    best = std::move(other);
                    improved = true;
                }
            }
        }
        return best;
    }

    void commit(const Selection& selection, Payload& payload) const {
        run_in_order(
            raw_.size(), options_.threads,
            [&](Size number) { verify_block(*selection.blocks[number], raw_[number]); },
            [&](Size number) { payload.add(*selection.blocks[number]); });
    }

private:
    std::vector<Coding> codings_for(Size number) const {
        std::vector<Coding> codings;
        if (blocks_.is_index(number) && options_.method != nullptr) {
            codings.push_back({&store_method()});
        }
        for (const Method* method : candidate_methods(options_)) {
            codings.push_back({method});
        }
        return codings;
    }

    const PackedBlock* smallest(Size number, const Method* only, const PartNames& allowed) const {
        const PackedBlock* best = nullptr;
        for (const PackedBlock& attempt : attempts_[number]) {
            const Method* method = attempt.coding.method;
            const bool eligible =
                only == nullptr || method == only || (method->stores() && blocks_.is_index(number));
            if (eligible && std::ranges::includes(allowed, attempt.coding.parts()) &&
                (best == nullptr || attempt.size() < best->size())) {
                best = &attempt;
            }
        }
        return best;
    }

    // Measuring an extractor takes time, so it is skipped unless the payload is under `to_beat`.
    Selection select(const Method* only, const PartNames& allowed, Size to_beat) const {
        Selection selection{allowed, {}};
        PayloadShape shape(blocks_.index_size());
        for (Size number = 0; number < blocks_.count(); ++number) {
            const PackedBlock* block = smallest(number, only, allowed);
            if (block == nullptr) {
                return {};
            }
            selection.blocks.push_back(block);
            shape.add(*block);
        }
        selection.payload_size = shape.size();
        if (selection.payload_size < to_beat) {
            selection.total = emitter_.measure(shape).total();
        }
        return selection;
    }

    const RawBlocks& blocks_;
    const PackOptions& options_;
    const Emitter& emitter_;
    std::vector<Bytes> raw_;
    std::vector<std::vector<PackedBlock>> attempts_;
    PartNames parts_;
};

}  // namespace

std::vector<Trial> pack_exhaustively(const RawBlocks& blocks, const PackOptions& options,
                                     const Emitter& emitter, Payload& payload) {
    const Search search(blocks, options, emitter);
    std::vector<Trial> trials;
    Selection best;
    for (const Method* method : candidate_methods(options)) {
        Selection alone = search.best(method, Coding{method}.parts());
        trials.push_back({method, alone.total, false});
        if (alone.total < best.total) {
            best = std::move(alone);
        }
    }
    search.commit(options.method != nullptr ? best : search.best(nullptr, best.allowed), payload);
    return trials;
}

}  // namespace sfxgen
