#include "choice/candidates.hpp"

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
    if (total_size <= exhaustive_limit) {
        return total_size <= 512 * kib ? when_tiny : when_small;
    }
    return effort == Effort::best ? when_best : when_large;
}

std::vector<Filtering> likely_filters(ByteView raw, bool is_hurried) {
    std::vector<Filtering> filterings;
    if (is_text(raw.first(std::min<Size>(raw.size(), sniffed_size))) && is_text(raw)) {
        return filterings;
    }
    for (const Filter& filter : all_filters()) {
        if (const auto parameter =
                filter.is_quick || !is_hurried ? filter.detect(raw) : std::nullopt) {
            filterings.push_back({&filter, *parameter});
        }
    }
    return filterings;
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
        const Occasion occasion = occasion_of(options, blocks.total_size());
        filterings = likely_filters(raw, occasion == when_fast || occasion == when_embedded);
    }
    for (const Method* method : candidate_methods(options, blocks.total_size())) {
        codings.push_back({method});
        for (const Filtering& filtering :
             std::span(filterings).first(method->takes_filters ? filterings.size() : 0)) {
            codings.push_back({method, filtering});
        }
    }
    return codings;
}

}  // namespace sfxgen
