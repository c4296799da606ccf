#include "explain/bitmap.hpp"

#include <bit>
#include <cstdint>
#include <cstdlib>

namespace sfxgen {
namespace {

// Where the fields of the two headers are.
constexpr Size file_size_field = 2;
constexpr Size first_row_field = 10;
constexpr Size info_size_field = 14;
constexpr Size width_field = 18;
constexpr Size height_field = 22;
constexpr Size planes_field = 26;
constexpr Size pixel_bits_field = 28;
constexpr Size compression_field = 30;
constexpr Size colour_count_field = 46;
constexpr Size info_size = 40;
constexpr Size headers_size = info_size_field + info_size;
constexpr Size bit_fields = 3;  // as the compression, it only says which bits are which colour

Size row_size_of(Size width, Size pixel_bits) {
    return divide_up(width * pixel_bits, 32) * 4;
}

}  // namespace

std::optional<Bitmap> read_bitmap_header(ByteView bytes) {
    const Size width = get_field(bytes, width_field, 4);
    const Signed height = static_cast<std::int32_t>(get_field(bytes, height_field, 4));
    const Size pixel_bits = get_field(bytes, pixel_bits_field, 2);
    const Size compression = get_field(bytes, compression_field, 4);
    const Size first_row = get_field(bytes, first_row_field, 4);
    const Size row_size = row_size_of(width, pixel_bits);
    if (!as_text(bytes).starts_with("BM") || get_field(bytes, info_size_field, 4) < info_size ||
        (compression != 0 && compression != bit_fields) ||
        (pixel_bits != 24 && !std::has_single_bit(pixel_bits)) || pixel_bits > 32 || width == 0 ||
        height == 0 || first_row < headers_size || first_row + row_size > bytes.size()) {
        return std::nullopt;
    }
    return Bitmap{
        width,      std::min<Size>(std::abs(height), divide_up(bytes.size() - first_row, row_size)),
        pixel_bits, first_row,
        row_size,   height < 0};
}

Bytes paletted_bitmap(Size width, ByteView pixels, std::span<const U32> palette) {
    const Size height = pixels.size() / width;
    const Bitmap bitmap{width, height, 8, headers_size + palette.size() * 4, row_size_of(width, 8),
                        false};
    Bytes file(bitmap.first_row + height * bitmap.row_size);
    set_field(file, 0, 2, 'B' | 'M' << 8);
    for (const auto& [field, value] : {std::pair<Size, Size>(file_size_field, file.size()),
                                       {first_row_field, bitmap.first_row},
                                       {info_size_field, info_size},
                                       {width_field, width},
                                       {height_field, height},
                                       {colour_count_field, palette.size()}}) {
        set_field(file, field, 4, value);
    }
    set_field(file, planes_field, 2, 1);
    set_field(file, pixel_bits_field, 2, bitmap.pixel_bits);
    for (Size at = 0; at < palette.size(); ++at) {
        set_field(file, headers_size + at * 4, 4, palette[at]);
    }
    for (Size at = 0; at < pixels.size(); ++at) {
        file[bitmap.bit_position(at % width, at / width) / 8] = pixels[at];
    }
    return file;
}

}  // namespace sfxgen
