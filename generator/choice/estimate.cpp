#include "choice/estimate.hpp"

#include <algorithm>

#include "choice/candidates.hpp"
#include "choice/noise.hpp"
#include "codecs/sample.hpp"

namespace sfxgen {
namespace {

constexpr Size usual_header_size = 16;

// lzr takes eight times as long as bwt to pack. On text and on the errors of a prediction, a sample
// flatters it too, since sorting gains more from a whole block.
Size handicap_percent(const Coding& coding, ContentKind kind) {
    if (coding.method->name != "lzr") {
        return 0;
    }
    return kind == ContentKind::text || stride_of(coding.filtering) > 0 ? 12 : 2;
}

}  // namespace

std::vector<Offer> estimate_offers(const RawBlocks& blocks, Size number,
                                   const PackOptions& options) {
    const Method* named = options.method;
    if (named != nullptr && !named->takes_filters && !blocks.is_index(number)) {
        return {{{named}, blocks[number].size}};
    }
    const Bytes raw = blocks.read(number);
    const std::vector<Coding> codings = candidate_codings(blocks, number, raw, options);
    const Size sample_size = std::clamp(round_up(raw.size() / 32, kib), 32 * kib, 256 * kib);
    const Size fresh_size = raw.size() - (codings.size() > 1 ? repeated_bytes(raw) : 0);
    std::vector<Offer> offers;
    for (const Coding& coding : codings) {
        Size size = raw.size();
        if (!coding.method->stores()) {
            const Bytes sample = take_sample(raw, sample_size, stride_of(coding.filtering));
            const Size packed = pack_block(sample, 0, coding, options.tuning).data.size();
            size = packed * raw.size() / sample.size();
            // The methods that take filters are also those that reach across a block.
            if (coding.method->takes_filters && size > raw.size() - raw.size() / 16) {
                size = packed * fresh_size / sample.size();
            }
        }
        offers.push_back({coding, size + usual_header_size,
                          size * handicap_percent(coding, blocks[number].kind) / 100});
    }
    return offers;
}

}  // namespace sfxgen
