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
    if (total_size <= options.exhaustive_limit) {
        return total_size <= 512 * kib ? when_tiny : when_small;
    }
    // A method that is named may be one that only `--best` would choose.
    const bool is_thorough =
        effort == Effort::best || (options.method != nullptr && options.method->follows_code);
    return is_thorough ? when_best : when_large;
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
                !(method->follows_code && filtering.filter->moves_bytes())) {
                codings.push_back({method, filtering});
            }
        }
    }
    return codings;
}

}  // namespace sfxgen
