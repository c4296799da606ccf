// What the decoder of a recipe is given beside it.
#pragma once

#include "basics.hpp"

namespace sfx {

// Of a parcel: its real bytes, plain bytes, rows and nested bytes together.
constexpr Size max_parcel_memory = 48 << 20;
constexpr U32 max_nesting = 4;  // of streams within streams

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
