// pictures: the rows of PNG pictures, each a filter type and filtered bytes, as a deflate stream
// holds them. It is a stage that feeds a recipe. The filters are undone and the pixels modelled
// in two dimensions (pixel_model.hpp), which is smaller than any of the methods on the rows, and
// much quicker on drawings. It is blind to a repeat that lies far back.
//
// Layout: range coded. For each picture its width, its height and the bytes of a pixel, less one
// each; then for each row whether it repeats the last, its pixels if not, and its filter type.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/range_decoder.hpp"
#include "decoders/stages/pixel_model.hpp"

namespace sfx {

constexpr U32 max_picture_width = 1 << 16;
constexpr U32 max_pixel_size = 4;

enum RowFilter { none_filter, sub_filter, up_filter, average_filter, paeth_filter };

struct PictureShape {
    U32 width;
    U32 height;
    U32 pixel_size;

    Size row_size() const { return 1 + Size{width} * pixel_size; }

    // Where a byte of a pixel lies in its word: alpha is coded first, then green, red and blue.
    U32 shift_of(U32 byte) const {
        const U32 orders[max_pixel_size] = {0x0, 0x01, 0x201, 0x0312};
        return (orders[pixel_size - 1] >> byte * 4 & 3) * 8;
    }
};

inline U32 paeth_prediction(int west, int north, int north_west) {
    const U32 from_west = absolute_of(north - north_west);
    const U32 from_north = absolute_of(west - north_west);
    const U32 from_corner = absolute_of(west + north - 2 * north_west);
    return from_west <= from_north && from_west <= from_corner ? west
           : from_north <= from_corner                         ? north
                                                               : north_west;
}

// What a row filter subtracts from each byte of a pixel.
inline U32 filter_prediction(U32 type, U32 west, U32 north, U32 north_west) {
    if (type != paeth_filter) {
        return type == none_filter  ? 0
               : type == sub_filter ? west
               : type == up_filter  ? north
                                    : (west & north) + ((west ^ north) >> 1 & 0x7F7F7F7F);
    }
    if (west == north_west || north == north_west) {
        return west ^ north ^ north_west;
    }
    U32 prediction = 0;
    for (U32 shift = 0; shift < 32; shift += 8) {
        prediction |=
            paeth_prediction(west >> shift & 255, north >> shift & 255, north_west >> shift & 255)
            << shift;
    }
    return prediction;
}

struct PictureModel {
    static constexpr U32 margin = 4;

    PixelModel pixels;
    SteadyNumber shape_fields[3];
    Flag repeats_row[4];
    Flag filter_types[8][4][8];
    PictureShape shape;
    U32 repeats;  // a bit for each of the last rows
    U32 filter_type;
    U32 row_number;
    U32 rows[3 * (max_picture_width + margin) + margin];

    // Its margins hold zeros, as the filters expect of the left one.
    U32* row_at(U32 back) {
        return rows + margin + (row_number + 3 - back) % 3 * (shape.width + margin);
    }

    // Fails if there can be no such picture.
    template <typename Coder>
    bool code_shape(Coder& coder, PictureShape wanted) {
        shape.width = shape_fields[0].code(coder, wanted.width - 1) + 1;
        shape.height = shape_fields[1].code(coder, wanted.height - 1) + 1;
        shape.pixel_size = shape_fields[2].code(coder, wanted.pixel_size - 1) + 1;
        if (shape.width > max_picture_width || shape.pixel_size > max_pixel_size) {
            return false;
        }
        for (U32 i = 0; i < 3 * (shape.width + margin) + margin; ++i) {
            rows[i] = 0;
        }
        pixels.channel_count = shape.pixel_size;
        repeats = 1;
        filter_type = 7;
        return true;
    }

    // An encoder has filled in the row. Afterwards it is the one above.
    template <typename Coder>
    void code_row(Coder& coder, bool is_repeat, U32 type) {
        U32* row = row_at(0);
        const U32* above = row_at(1);
        is_repeat = repeats_row[repeats % 4].code(coder, is_repeat);
        repeats = repeats * 2 + (is_repeat ? 1 : 0);
        if (is_repeat) {
            for (U32 x = 0; x < shape.width; ++x) {
                row[x] = above[x];
            }
        } else {
            pixels.code_row(coder, row, above, row_at(2), shape.width);
        }
        filter_type = code_flags(coder, filter_types[filter_type][repeats % 4], 3, type);
        ++row_number;
    }

    void write_filtered(Byte* out) {
        const U32* row = row_at(1);
        const U32* above = row_at(2);
        const PictureShape own = shape;
        const U32 type = filter_type;
        U32 shifts[max_pixel_size];
        for (U32 byte = 0; byte < max_pixel_size; ++byte) {
            shifts[byte] = own.shift_of(byte);
        }
        *out++ = static_cast<Byte>(type);
        for (const U32* end = row + own.width; row < end; ++row, ++above, out += own.pixel_size) {
            const U32 prediction = filter_prediction(type, row[-1], *above, above[-1]);
            // The bytes come zeroed.
            for (U32 byte = 0; prediction != *row && byte < own.pixel_size; ++byte) {
                out[byte] =
                    static_cast<Byte>((*row >> shifts[byte]) - (prediction >> shifts[byte]));
            }
        }
    }
};

inline Size pictures_memory(Size /*raw_size*/) {
    return sizeof(PictureModel);
}

// Unlike a method, it needs `raw` to be zeroed.
inline bool decode_pictures(const Block& block) {
    PictureModel& model = *static_cast<PictureModel*>(block.memory);
    RangeDecoder coder{block.packed, block.packed + block.packed_size};
    model.pixels.build();
    for (Size done = 0; done < block.raw_size;) {
        if (!model.code_shape(coder, {}) ||
            model.shape.row_size() * model.shape.height > block.raw_size - done) {
            return false;
        }
        for (U32 y = 0; y < model.shape.height; ++y, done += model.shape.row_size()) {
            model.code_row(coder, false, 0);
            model.write_filtered(block.raw + done);
        }
    }
    return true;
}

constexpr Decoder pictures_decoder{61, pictures_memory, decode_pictures};

}  // namespace sfx
