// Addresses in code count the bytes that copies have taken out of a block too.
#pragma once

#include "decoders/decoder.hpp"

namespace sfx {

struct Places {
    const Gap* next;  // or null
    U32 skipped;

    // Where a byte would lie if nothing were left out. `at` must never fall.
    U32 of(Size at) {
        for (; next != nullptr && next->at <= at; ++next) {
            skipped += next->size;
        }
        return static_cast<U32>(at) + skipped;
    }
};

}  // namespace sfx
