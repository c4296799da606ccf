// The inputs of a recipe, and the limits on them.
#pragma once

#include "basics.hpp"

namespace sfx {

// Of a recompressed range: its real bytes, plain bytes, rows and nested bytes together.
constexpr Size max_range_memory = 48 << 20;
constexpr U32 max_nesting = 4;  // of streams within streams

// Streams may expand to this many times the bytes that hold them, and a little more.
constexpr Size expansion_factor = 32;
constexpr Size spare_nesting = 1 << 20;  // in each recompressed range

inline Size expansion_allowance(Size content_size) {
    return smaller(content_size, Size{1} << 50) * expansion_factor + (64 << 20);
}

// The `side` of a recipe's block.
struct RecipeTask {
    const Byte* plain;
    Size plain_size;
    const Byte* rows;  // of pictures
    Size rows_size;
    Byte* nested;  // room for what is made on the way
    Size nested_size;
};

}  // namespace sfx
