#include "choice/estimate.hpp"

#include <algorithm>

#include "codecs/entropy/bit_cost.hpp"
#include "support/memo.hpp"

namespace sfxgen {
namespace {

constexpr Size usual_header_size = 16;
// An excerpt that packs to a few bytes shows only each method's overhead. Adding this much to both
// sides of a ratio pulls such a ratio towards 1.
constexpr Size ratio_damping = 256;
// `split` saves at least this part of a program, mostly by distant repeats that an excerpt misses.
constexpr Size split_gain_divisor = 25;

struct Estimator {
    const RawBlock& raw;
    Size wanted_size;
    const Tuning& tuning;
    bool probes;
    Memo<const Filter*, std::pair<Size, Size>> probed = {};  // the excerpt's size, and the block's

    Candidate from_excerpt(const Coding& coding) const {
        const Size raw_size = raw.bytes.size();
        if (coding.method->stores() || raw_size == 0) {
            return {coding, raw_size + usual_header_size};
        }
        const RawBlock excerpt = excerpt_of(raw.bytes, wanted_size, coding.filtering);
        const Size excerpt_size = excerpt.bytes.size();
        const PackedBlock packed = pack_block(excerpt, 0, coding, tuning);
        const Size packed_size = std::max<Size>(packed.data.size(), 1);
        Size size = packed_size * raw_size / excerpt_size;
        const bool hides_repeats = !coding.method->is_classic() && excerpt_size < raw_size;
        if (hides_repeats && packed_size > excerpt_size - excerpt_size / 16) {
            // The probe would skip through such bytes, and miss their repeats.
            size = packed_size * (raw_size - repeated_bytes(raw.bytes)) / excerpt_size;
        } else if (hides_repeats && probes) {
            const auto [of_excerpt, of_block] = probed.get(coding.filtering.filter, [&] {
                return std::pair(probe(excerpt, coding.filtering), probe(raw, coding.filtering));
            });
            size = of_block * (packed_size + ratio_damping) / (of_excerpt + ratio_damping);
        }
        // A model learns nothing from bytes that it cannot shrink.
        const Size learnt = std::min(size, 2 * (raw_size - std::min(size, raw_size))) *
                            (scaled_log2(raw_size) - scaled_log2(excerpt_size)) / cost_of_bit *
                            coding.method->learning / 1000;
        size -= learnt;
        const TokenCounts tokens = {packed.tokens.literals * size / packed_size,
                                    packed.tokens.matches * size / packed_size};
        // From one kind of data to another, what a model learns varies by about two fifths.
        return {coding,
                size + usual_header_size,
                coding.decode_time(raw_size, tokens),
                learnt * 2 / 5,
                packed.table_size,
                packed.pack_seconds * static_cast<double>(raw_size) /
                    static_cast<double>(excerpt_size)};
    }
};

}  // namespace

Candidates estimate(Candidates candidates, const RawBlock& raw, Size excerpt_size,
                    const Tuning& tuning, bool probes) {
    const Estimator estimator{raw, excerpt_size, tuning, probes};
    const Candidate* split = nullptr;
    // Backwards, since each method's filtered codings follow its plain one.
    for (auto at = candidates.rbegin(); at != candidates.rend(); ++at) {
        const Filter* filter = at->coding.filtering.filter;
        if (filter == nullptr && split != nullptr && split->coding.method == at->coding.method) {
            *at = {at->coding, split->size + split->size / split_gain_divisor, split->decode_time};
        } else {
            *at = estimator.from_excerpt(at->coding);
        }
        split = filter != nullptr && filter->moves_bytes() ? &*at : split;
    }
    return candidates;
}

}  // namespace sfxgen
