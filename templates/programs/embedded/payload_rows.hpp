// The container as its very bytes, for source that only a compiler will see. The text is four times
// as long, but the program holds no more than the payload, and has nothing to convert.
#pragma once

#include "basics.hpp"

namespace sfx {

// With an escape for each, a row is within what Microsoft's compiler takes in one literal.
constexpr int bytes_per_row = 4000;

using Row = char[bytes_per_row + 1];

#if SFX_ESCAPES
const Row rows[] = {SFX_PAYLOAD};

inline Size payload_size() {
    return smaller(SFX_PAYLOAD_SIZE, sizeof rows / sizeof(Row) * bytes_per_row);
}

inline void read_payload(Size position, Byte* bytes, Size size) {
    while (size > 0) {
        const Size count = smaller(size, bytes_per_row - position % bytes_per_row);
        std::memcpy(bytes, rows[position / bytes_per_row] + position % bytes_per_row, count);
        position += count;
        bytes += count;
        size -= count;
    }
}
#endif

}  // namespace sfx
