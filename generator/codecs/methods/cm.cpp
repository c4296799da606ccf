#include "decoders/methods/cm.hpp"

#include <algorithm>

#include "codecs/encoder.hpp"
#include "codecs/entropy/range_encoder.hpp"
#include "codecs/excerpt.hpp"
#include "codecs/methods/cm_setups.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {
namespace {

constexpr Size largest_thorough_block = 2 * mib;
// Rows shorter than this are not worth long pieces in an excerpt.
constexpr Size shortest_picture_row = 100;

// `shaped` has only the tree.
Encoded encode_with(ByteView raw, const sfx::CmSetup& shaped, const CmCandidate& candidate,
                    CmPace pace, const Tuning& tuning) {
    const ZeroedArray<Byte> memory(sfx::cm_memory(raw.size()));
    auto& model = *reinterpret_cast<sfx::CmModel*>(memory.data());
    model.setup = shaped;
    write_setup(candidate, pace, model.setup);
    RangeEncoder coder;
    model.start(coder, raw.size());
    ByteCosts costs;
    for (U32 done = 0; done < raw.size(); ++done) {
        const double before = tuning.records_costs ? coder.spent_bits() : 0;
        model.code_byte(coder, raw.data(), done, raw[done]);
        if (tuning.records_costs) {
            add_cost(costs, 1, coder.spent_bits() - before);
        }
        sfx::report_progress(tuning.progress, done);
    }
    return {coder.finish(), 0, {}, std::move(costs), omissions_for(model.setup)};
}

struct Trial {
    CmCandidate candidate;
    Encoded packed;
    bool is_whole;  // the excerpt was all of the block
};

// All are tried on the same excerpt, which keeps the longest of their rows whole.
Trial best_trial(ByteView raw, Tuning tuning) {
    tuning.progress = nullptr;
    const std::vector<CmCandidate> candidates = likely_candidates(raw, !tuning.streams.empty());
    const Size stride = candidates.back().layout.stride;
    const Bytes excerpt = take_excerpt(raw, std::clamp<Size>(raw.size() / 64, 48 * kib, 192 * kib),
                                       stride, stride < shortest_picture_row ? 12 : 3);
    const auto shaped = setup_with_tree_for(excerpt);
    std::vector<Trial> trials;
    trials.reserve(candidates.size());
    for (const CmCandidate& candidate : candidates) {
        trials.push_back({candidate,
                          encode_with(excerpt, *shaped, candidate, CmPace::quick, tuning),
                          excerpt.size() == raw.size()});
    }
    return std::ranges::min(trials, {},
                            [](const Trial& trial) { return trial.packed.bytes.size(); });
}

}  // namespace

Encoded encode_cm(ByteView raw, const Tuning& tuning) {
    Trial trial = best_trial(raw, tuning);
    Encoded packed =
        encode_with(raw, *setup_with_tree_for(raw), trial.candidate,
                    raw.size() > largest_thorough_block ? CmPace::quick : CmPace::thorough, tuning);
    // On a few kilobytes, more contexts may gain less than it takes to name them.
    return std::move(
        trial.is_whole && trial.packed.bytes.size() < packed.bytes.size() ? trial.packed : packed);
}

}  // namespace sfxgen
