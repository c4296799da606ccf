#include "choice/candidates.hpp"

#include <algorithm>

#include "choice/noise.hpp"

namespace sfxgen {
namespace {

Occasion occasion_of(const PackOptions& options, Size total_size) {
    const Effort effort = options.tuning.effort;
    if (effort == Effort::fast) {
        return when_fast;
    }
    if (options.is_embedded && effort != Effort::best) {
        return when_embedded;
    }
    if (total_size <= options.exhaustive_limit) {
        return total_size <= 512 * kib ? when_tiny : when_small;
    }
    return when_large;
}

std::vector<Filtering> likely_filters(ByteView raw, Occasion occasion) {
    std::vector<Filtering> filterings;
    if (is_text(raw.first(std::min<Size>(raw.size(), sniffed_size))) && is_text(raw)) {
        return filterings;
    }
    for (const Filter& filter : all_filters()) {
        if (const auto parameter =
                (filter.occasions & occasion) != 0 ? filter.detect(raw) : std::nullopt) {
            filterings.push_back({&filter, *parameter});
        }
    }
    return filterings;
}

// Of the filters for code, a slow method gets one kind: the short ones while their decoder counts,
// and otherwise the one that is sure to gain.
bool is_worth_slow_trial(const Filter& filter, const std::vector<Filtering>& all, Size size) {
    const bool takes_sure = size >= 128 * kib && std::ranges::any_of(all, [](const Filtering& way) {
                                return way.filter->is_sure;
                            });
    const bool is_stand_in = (filter.occasions & when_large) == 0;
    return takes_sure ? !is_stand_in : !filter.is_sure;
}

std::vector<const Method*> candidate_methods(const PackOptions& options, Size total_size) {
    if (options.method != nullptr) {
        return {options.method};
    }
    std::vector<const Method*> candidates;
    for (const Method& method : all_methods()) {
        if ((method.occasions & occasion_of(options, total_size)) != 0) {
            candidates.push_back(&method);
        }
    }
    return candidates;
}

}  // namespace

std::vector<Coding> candidate_codings(const RawBlocks& blocks, Size number, ByteView raw,
                                      const PackOptions& options) {
    if (const Method* method = stage_method(blocks[number].kind)) {
        return {{method}};
    }
    const bool is_named = options.method != nullptr;
    if (!is_named && is_noise(raw)) {
        return {{&store_method()}};
    }
    std::vector<Coding> codings;
    if (is_named && blocks.is_index(number)) {
        codings.push_back({&store_method()});
    }
    std::vector<Filtering> filterings;
    if (!blocks.is_index(number) && (!is_named || options.method->takes_filters)) {
        filterings = likely_filters(raw, occasion_of(options, blocks.total_size()));
    }
    for (const Method* method : candidate_methods(options, blocks.total_size())) {
        codings.push_back({method});
        for (const Filtering& filtering : filterings) {
            if (method->takes_filters &&
                (!method->is_slow ||
                 is_worth_slow_trial(*filtering.filter, filterings, raw.size()))) {
                codings.push_back({method, filtering});
            }
        }
    }
    return codings;
}

}  // namespace sfxgen
