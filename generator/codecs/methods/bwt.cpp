#include "decoders/methods/bwt.hpp"

#include <divsufsort.h>

#include <algorithm>
#include <memory>

#include "codecs/encoder.hpp"
#include "codecs/entropy/range_encoder.hpp"
#include "codecs/match/long_repeats.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {
namespace {

struct Sorted {
    Bytes bytes;
    std::vector<U32> lane_rows;
    std::vector<U32> origins = {};  // of each byte in the text, if they were asked for
};

Sorted sort_block(ByteView text, bool keeps_origins) {
    const U32 size = text.size();
    const ZeroedArray<saidx_t> suffixes(size);
    if (::divsufsort(text.data(), suffixes.data(), static_cast<saidx_t>(size)) != 0) {
        throw std::bad_alloc();
    }
    const U32 lane_size = sfx::bwt_lane_size(size);
    Sorted sorted{Bytes(size), std::vector<U32>(sfx::bwt_lane_count(size))};
    Byte* next = sorted.bytes.data();
    *next++ = text.back();
    for (U32 row = 1; row <= size; ++row) {
        const U32 start = suffixes[row - 1];
        if (start % lane_size == 0) {
            sorted.lane_rows[start / lane_size] = row;
        }
        if (start > 0) {
            *next++ = text[start - 1];
        }
    }
    for (U32 row = 0; keeps_origins && row <= size; ++row) {
        if (const U32 start = row > 0 ? suffixes[row - 1] : size; start > 0) {
            sorted.origins.push_back(start - 1);
        }
    }
    return sorted;
}

U32 rank_of(Byte byte, ByteView list) {
    // Most are among the first, and not worth a call of memchr.
    return list[1] == byte ? 1 : list[2] == byte ? 2 : as_text(list).find(static_cast<char>(byte));
}

// Returns the number of runs. The first byte of a run pays for the rank, and all share the length.
// `costs` may be null.
Size write_runs(RangeEncoder& coder, ByteView sorted, ByteCosts* costs) {
    const auto spent = [&] { return costs != nullptr ? coder.spent_bits() : 0; };
    const auto model = std::make_unique<sfx::BwtModel>();
    model->start(coder.code_plain(8, sorted[0]));
    Size runs = 0;
    for (auto at = sorted.begin(); at != sorted.end(); ++runs) {
        const Byte byte = *at;
        const double before_rank = spent();
        if (at != sorted.begin()) {
            model->code_rank(coder, rank_of(byte, model->list));
        }
        const auto end = std::find_if(at, sorted.end(), [&](Byte other) { return other != byte; });
        const double before_run = spent();
        model->code_run(coder, end - at);
        if (costs != nullptr) {
            add_cost(*costs, end - at, spent() - before_run);
            (*costs)[at - sorted.begin()] += static_cast<float>(before_run - before_rank);
        }
        at = end;
    }
    return runs;
}

ByteCosts in_text_order(const ByteCosts& sorted_costs, const Sorted& sorted) {
    ByteCosts costs(sorted_costs.size());
    for (Size at = 0; at < costs.size(); ++at) {
        costs[sorted.origins[at]] = sorted_costs[at];
    }
    return costs;
}

}  // namespace

Encoded encode_bwt(ByteView raw, const Tuning& tuning) {
    const Shortened shortened = remove_repeats(raw);
    const bool has_repeats = shortened.text.size() < raw.size() - raw.size() / 64;
    const Sorted sorted = sort_block(has_repeats ? shortened.text : raw, tuning.records_costs);

    RangeEncoder coder;
    coder.code_plain(24, sorted.bytes.size());
    if (has_repeats) {
        coder.code_plain(8, shortened.escape);
    }
    for (const U32 row : sorted.lane_rows) {
        coder.code_plain(24, row);
    }
    ByteCosts costs;
    const Size runs = write_runs(coder, sorted.bytes, tuning.records_costs ? &costs : nullptr);
    costs = in_text_order(costs, sorted);
    if (tuning.records_costs && has_repeats) {
        costs = costs_with_repeats(shortened, costs);
    }
    return {coder.finish(), 0, {.matches = runs}, std::move(costs)};
}

}  // namespace sfxgen
