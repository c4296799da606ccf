// A range decoder reads zeros past the end of its stream, so a false size could keep a slow model
// busy for minutes. The encoder leaves only final zeros out, and no stream of cm's ends in this
// many.
#pragma once

#include "decoders/entropy/range_decoder.hpp"

namespace sfx {

constexpr int most_refills_past_end = 64;

struct Overrun {
    Size last_range;
    Size refills;

    // Call this after each byte.
    bool is_too_long(const RangeDecoder& coder) {
        refills += coder.next == coder.limit && coder.range > last_range ? 1 : 0;
        last_range = coder.range;
        return refills > most_refills_past_end;
    }
};

}  // namespace sfx
