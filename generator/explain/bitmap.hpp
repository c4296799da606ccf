// Uncompressed BMP files.
#pragma once

#include <optional>

#include "support/bytes.hpp"

namespace sfxgen {

struct Bitmap {
    Size width;
    Size height;  // of the rows that begin within the bytes
    Size pixel_bits;
    Size first_row;  // where it begins
    Size row_size;
    bool is_top_down;

    // Of the pixel's first bit in the file. `y` counts from the top.
    Size bit_position(Size x, Size y) const {
        return (first_row + (is_top_down ? y : height - 1 - y) * row_size) * 8 + x * pixel_bits;
    }
};

// `bytes` is the file, or its start.
std::optional<Bitmap> read_bitmap_header(ByteView bytes);

// `pixels` are places in the palette, the top row first. A colour is 0xRRGGBB.
Bytes paletted_bitmap(Size width, ByteView pixels, std::span<const U32> palette);

}  // namespace sfxgen
