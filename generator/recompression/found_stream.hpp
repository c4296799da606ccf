// What the search for streams yields.
#pragma once

#include "decoders/stages/pictures.hpp"
#include "decoders/stages/recipe_model.hpp"
#include "recompression/stream_counts.hpp"

namespace sfxgen {

constexpr Size jpeg_mark = 0xFFD8FF;
constexpr Size deflate_method = 8;  // in the headers of zlib, gzip and zip

inline bool is_zlib_header(Size method, Size flags) {
    constexpr Size has_dictionary = 0x20;
    return (method & 0x8F) == deflate_method && (method << 8 | flags) % 31 == 0 &&
           (flags & has_dictionary) == 0;
}

// A whole deflate stream, or some blocks of a long one.
struct Segment {
    Size data = 0;  // the byte that holds its first bit
    U32 lead_bits = 0;
    Size end_bit = 0;  // counted from that byte
    Size plain_size = 0;
    Size fingerprint = 0;  // of its tokens
    U32 shortest_copy = sfx::longest_copy + 1;
    U32 farthest_copy = 0;
    bool is_last = false;
    Bytes history;  // the plain bytes before it, as far as copies can reach

    // The size includes a byte that is shared with the next segment, and the end does not.
    Size size() const { return divide_up(end_bit, 8); }
    Size end() const { return data + (is_last ? size() : end_bit / 8); }
};

// Bytes that one step of a recipe could make.
struct FoundStream {
    sfx::RecipeStep step = sfx::bare_step;
    Size start = 0;
    Size end = 0;
    Segment segment = {};  // in a PNG, as it would lie without the chunks' frames
    std::vector<sfx::PictureShape> pictures = {};  // that the plain bytes are the rows of, if any
    Size zip_size = 0;  // of a directory: how far before it the zip file begins

    bool is_stream() const { return step != sfx::directory_step; }
    Size size() const { return end - start; }
    Size expanded_size() const { return segment.history.size() + segment.plain_size; }

    void move_by(Size distance) {
        start += distance;
        end += distance;
        segment.data += distance;
    }
};

// In order, and none overlaps another.
using FoundStreams = std::vector<FoundStream>;

// A stream that the search does not decode.
struct Extent {
    Size start;
    Size end;
    Size fingerprint;  // of its data, without any metadata

    Size size() const { return end - start; }
};

using Extents = std::vector<Extent>;

struct Findings {
    Extents ascii85;
    FoundStreams deflate;
    Extents jpeg;
    StreamTally counts;  // of those that are left already

    void add(Findings other, Size distance);
};

}  // namespace sfxgen
