#include "choice/candidates.hpp"

#include <algorithm>

#include "codecs/excerpt.hpp"

namespace sfxgen {
namespace {

// From this much machine code on, `split` gains more over the shorter filters than its decoder
// adds.
constexpr Size split_always_wins = 128 * kib;

// Tables and bytecode have rows too, but predicting their numbers destroys their repeats.
bool destroys_repeats(ByteView raw, const Filtering& filtering) {
    const RawBlock excerpt = excerpt_of(raw, 128 * kib, filtering);
    return probe(excerpt, filtering) > probe(excerpt, {}) * 3 / 2;
}

std::vector<Filtering> likely_filters(ByteView raw, const Mode& mode) {
    std::vector<Filtering> filterings;
    if (is_text(raw.first(std::min<Size>(raw.size(), sniffed_size))) && is_text(raw)) {
        return filterings;
    }
    for (const Filter& filter : all_filters()) {
        const bool is_allowed = mode.filters.find(filter.module.name) != std::string_view::npos;
        const auto parameter = is_allowed ? filter.detect(raw) : std::nullopt;
        const Filtering filtering{&filter, parameter.value_or(0)};
        if (!parameter || (stride_of(filtering) > 0 && destroys_repeats(raw, filtering))) {
            continue;
        }
        if (filter.moves_bytes() && raw.size() >= split_always_wins) {
            filterings.clear();  // the table lists the shorter filters for code first
        }
        filterings.push_back(filtering);
    }
    return filterings;
}

}  // namespace

Methods automatic_methods(const Mode& mode, Size total_size, bool is_small) {
    Methods methods;
    for (const Method& method : all_methods()) {
        if (total_size <= method.largest_input &&
            method.encode_time <= (is_small ? mode.small_encode_budget : mode.encode_budget) &&
            (mode.tries_classic_methods || !method.is_classic() || method.stores())) {
            methods.push_back(&method);
        }
    }
    return methods;
}

Candidates candidates_for(const Methods& methods, const RawBlocks& blocks, Size number,
                          ByteView raw, const Mode& mode) {
    if (const Stage* stage = blocks[number].stage) {
        return {{{&store_method(), {}, stage}}};
    }
    const std::vector<Filtering> filterings =
        blocks.is_index(number) || std::ranges::all_of(methods, &Method::is_classic)
            ? std::vector<Filtering>{}
            : likely_filters(raw, mode);
    Candidates candidates;
    for (const Method* method : methods) {
        candidates.push_back({{method}});
        for (Size i = 0; i < filterings.size() && !method->is_classic(); ++i) {
            candidates.push_back({{method, filterings[i]}});
        }
    }
    return candidates;
}

RawBlock excerpt_of(ByteView raw, Size size, const Filtering& filtering) {
    // Pieces must be long enough for a model to learn, and for a picture must hold many rows.
    const Size stride = stride_of(filtering);
    return {take_excerpt(raw, size, stride, stride > 0 || size < 128 * kib ? 4 : 16)};
}

Size probe(const RawBlock& raw, const Filtering& filtering) {
    return pack_block(raw, 0, {find_method("lzh"), filtering}, {quick_search}).data.size();
}

}  // namespace sfxgen
