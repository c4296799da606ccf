#include "choice/estimate.hpp"

#include <algorithm>

#include "choice/candidates.hpp"
#include "choice/noise.hpp"
#include "codecs/excerpt.hpp"

namespace sfxgen {
namespace {

constexpr Size usual_header_size = 16;

Bytes sample_for(ByteView raw, const Coding& coding) {
    const Size size = std::clamp(round_up(raw.size() / 32, kib), 32 * kib, 256 * kib);
    const Size stride = stride_of(coding.filtering);
    return take_excerpt(raw, size, stride, stride > 0 || size < 128 * kib ? 4 : 16);
}

Size packed_size(const RawBlock& raw, const Coding& coding, const Tuning& tuning) {
    return pack_block(raw, 0, coding, tuning).data.size();
}

Offer sampled_offer(ByteView raw, Size fresh_size, const Coding& coding, const Tuning& tuning) {
    const Method& method = *coding.method;
    if (method.stores()) {
        return {coding, raw.size() + usual_header_size};
    }
    const RawBlock sample{sample_for(raw, coding)};
    const Size packed = packed_size(sample, coding, tuning);
    Size size = packed * raw.size() / sample.bytes.size();
    if (size > raw.size() - raw.size() / 16) {
        // The methods that take filters are also those that reach across a block.
        size = packed * (method.takes_filters ? fresh_size : raw.size()) / sample.bytes.size();
        return {coding, size + usual_header_size, size * method.outlook.handicap / 1000};
    }
    return {coding, size * method.outlook.share / 1000 + usual_header_size,
            size * method.outlook.handicap / 1000, size * method.outlook.doubt / 1000, packed};
}

}  // namespace

std::vector<Offer> estimate_offers(const RawBlocks& blocks, Size number,
                                   const PackOptions& options) {
    const Method* named = options.method;
    if (const Method* method = stage_method(blocks[number].kind)) {
        return {{{method}, blocks[number].size + usual_header_size}};
    }
    if (named != nullptr && !named->takes_filters && !blocks.is_index(number)) {
        return {{{named}, blocks[number].size}};
    }
    const Bytes raw = blocks.read(number).bytes;
    std::vector<Coding> codings = candidate_codings(blocks, number, raw, options);
    const Size fresh_size = raw.size() - (codings.size() > 1 ? repeated_bytes(raw) : 0);
    std::vector<Offer> offers;
    // From the end, where each method's filters are.
    std::ranges::reverse(codings);
    for (const Coding& coding : codings) {
        const auto sure = std::ranges::find_if(offers, [&](const Offer& offer) {
            const Filter* filter = offer.coding.filtering.filter;
            return offer.coding.method == coding.method && filter != nullptr && filter->is_sure;
        });
        if (sure != offers.end() && coding.filtering.filter == nullptr) {
            // A sample may well miss what the filter gains on.
            offers.push_back({coding, sure->size + sure->size / 25, sure->handicap});
        } else {
            offers.push_back(sampled_offer(raw, fresh_size, coding, options.tuning));
        }
    }
    std::ranges::reverse(offers);
    return offers;
}

Offer strongest_offer(const RawBlock& raw, const std::vector<Offer>& offers, const Tuning& tuning) {
    const auto offer_with = [&](const Filtering& filtering) {
        return sampled_offer(raw.bytes, raw.bytes.size(), {&strongest_method(), filtering}, tuning);
    };
    // A filter that serves the other methods serves this one, but it can predict samples by itself.
    const Filtering& filtering =
        std::ranges::min_element(offers, {}, &Offer::size)->coding.filtering;
    const Offer filtered = offer_with(filtering);
    return stride_of(filtering) > 0 ? std::ranges::min(filtered, offer_with({}), {}, &Offer::size)
                                    : filtered;
}

void spare_time_on_samples(Offers& offers) {
    Size of_all = 0;
    Size of_samples = 0;
    for (const std::vector<Offer>& block_offers : offers) {
        const Offer& best = std::ranges::min(block_offers, {}, &Offer::size);
        of_all += best.size;
        of_samples += stride_of(best.coding.filtering) > 0 ? best.size : 0;
    }
    if (of_samples * 3 > of_all) {
        return;
    }
    for (std::vector<Offer>& block_offers : offers) {
        for (Offer& offer : block_offers) {
            if (stride_of(offer.coding.filtering) > 0) {
                offer.handicap +=
                    offer.size * offer.coding.method->outlook.handicap_on_samples / 1000;
            }
        }
    }
}

const Offer* rival_of(const Offer& taken, const std::vector<Offer>& offers) {
    const Offer* rival = nullptr;
    for (const Offer& offer : offers) {
        if (offer.coding.method != taken.coding.method &&
            (rival == nullptr || offer.size < rival->size)) {
            rival = &offer;
        }
    }
    return rival != nullptr && rival->doubt + taken.doubt > 0 &&
                   rival->size + rival->handicap <
                       taken.size + taken.handicap + rival->doubt + taken.doubt
               ? rival
               : nullptr;
}

Size least_likely_size(const Offer& offer, const RawBlock& raw, const Tuning& tuning) {
    const Outlook& outlook = offer.coding.method->outlook;
    if (outlook.scout.empty() || offer.sample_size == 0) {
        return 0;
    }
    const Coding scout{find_method(outlook.scout), offer.coding.filtering};
    const Tuning hurried{Effort::fast, tuning.alphabet};
    const Size of_sample = packed_size({sample_for(raw.bytes, scout)}, scout, hurried);
    return packed_size(raw, scout, hurried) * offer.sample_size / of_sample * outlook.least_share /
           1000;
}

}  // namespace sfxgen
