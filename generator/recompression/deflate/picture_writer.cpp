#include "recompression/deflate/picture_writer.hpp"

#include <algorithm>
#include <array>

namespace sfxgen {

bool PictureWriter::can_take(std::span<const sfx::PictureShape> pictures, ByteView rows) {
    Size at = 0;
    for (const sfx::PictureShape& shape : pictures) {
        for (Size y = 0; y < shape.height; ++y, at += shape.row_size()) {
            if (rows[at] > sfx::paeth_filter) {
                return false;
            }
        }
    }
    return !pictures.empty();
}

void PictureWriter::add_row(ByteView filtered) {
    sfx::PictureModel& model = model_[0];
    const sfx::PictureShape shape = model.shape;
    std::array<U32, sfx::max_pixel_size> shifts{};
    for (U32 byte = 0; byte < shifts.size(); ++byte) {
        shifts[byte] = shape.shift_of(byte);
    }
    U32* const row = model.row_at(0);
    const U32* const above = model.row_at(1);
    const U32 type = filtered[0];
    const Byte* next = filtered.data() + 1;
    for (Signed x = 0; x < shape.width; ++x) {
        U32 change = 0;
        for (U32 byte = 0; byte < shape.pixel_size; ++byte) {
            change |= U32{*next++} << shifts[byte];
        }
        // Each byte is added by itself.
        constexpr U32 top_bits = 0x80808080;
        const U32 prediction = sfx::filter_prediction(type, row[x - 1], above[x], above[x - 1]);
        row[x] =
            ((prediction & ~top_bits) + (change & ~top_bits)) ^ ((prediction ^ change) & top_bits);
    }
    model.code_row(coder_, std::equal(row, row + shape.width, above), type);
}

void PictureWriter::add(std::span<const sfx::PictureShape> pictures, ByteView rows) {
    if (rows_size_ == 0) {
        model_[0].pixels.build();
    }
    rows_size_ += rows.size();
    for (const sfx::PictureShape& shape : pictures) {
        model_[0].code_shape(coder_, shape);
        for (Size y = 0; y < shape.height; ++y) {
            add_row(rows.first(shape.row_size()));
            rows = rows.subspan(shape.row_size());
        }
    }
}

}  // namespace sfxgen
