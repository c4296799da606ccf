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
};

Sorted sort_block(ByteView text) {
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
    return sorted;
}

U32 rank_of(Byte byte, ByteView list) {
    // Most are among the first, and not worth a call of memchr.
    return list[1] == byte ? 1 : list[2] == byte ? 2 : as_text(list).find(static_cast<char>(byte));
}

// Returns the number of runs.
Size write_runs(RangeEncoder& coder, ByteView sorted) {
    const auto model = std::make_unique<sfx::BwtModel>();
    model->start(coder.code_plain(8, sorted[0]));
    Size runs = 0;
    for (auto at = sorted.begin(); at != sorted.end(); ++runs) {
        const Byte byte = *at;
        if (at != sorted.begin()) {
            model->code_rank(coder, rank_of(byte, model->list));
        }
        const auto end = std::find_if(at, sorted.end(), [&](Byte other) { return other != byte; });
        model->code_run(coder, end - at);
        at = end;
    }
    return runs;
}

}  // namespace

Encoded encode_bwt(ByteView raw, const Tuning& /*tuning*/) {
    const Shortened shortened = remove_repeats(raw);
    const bool has_repeats = shortened.text.size() < raw.size() - raw.size() / 64;
    const Sorted sorted = sort_block(has_repeats ? shortened.text : raw);

    RangeEncoder coder;
    coder.code_plain(24, sorted.bytes.size());
    if (has_repeats) {
        coder.code_plain(8, shortened.escape);
    }
    for (const U32 row : sorted.lane_rows) {
        coder.code_plain(24, row);
    }
    const Size runs = write_runs(coder, sorted.bytes);
    return {coder.finish(), 0, {.matches = runs}};
}

}  // namespace sfxgen
