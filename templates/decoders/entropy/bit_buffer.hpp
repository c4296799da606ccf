// Keeps a BitReader's next bits in a register, so that a symbol does not wait for a load from the
// position at which the last one has ended.
#pragma once

#include "decoders/entropy/prefix_table.hpp"

namespace sfx {

struct BitBuffer {
    BitReader ahead;  // behind the bits that are held
    Size held;
    Size count;

    // Leaves at least 45 bits for read().
    Size decode(const PrefixTable& table) {
        held |= ahead.window() >> count;
        ahead.position += 57 - count;
        const Size entry = table.entries[held >> (64 - max_code_length)];
        held <<= entry % 64;
        count = 57 - entry % 64;
        return entry / 64;
    }

    Size read(Size width) {
        const Size field = held >> 1 >> (63 - width);
        held <<= width;
        count -= width;
        return field;
    }
};

}  // namespace sfx
