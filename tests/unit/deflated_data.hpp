// Files that hold deflate streams, made with zlib and from the formats' specifications.
#pragma once

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>

#include "unit/sample_data.hpp"

namespace sfxgen::test {

struct Deflating {
    int level = 6;
    int window_bits = -15;  // as zlib has it: negative for no wrapper, and 16 more for gzip's
    int memory_level = 8;
    int strategy = Z_DEFAULT_STRATEGY;
    int flush = Z_NO_FLUSH;  // after every 5,000 bytes
};

inline Bytes deflated(ByteView plain, const Deflating& how = {}) {
    z_stream stream{};
    deflateInit2(&stream, how.level, Z_DEFLATED, how.window_bits, how.memory_level, how.strategy);
    Bytes packed(plain.size() * 2 + kib);
    stream.next_out = packed.data();
    stream.avail_out = packed.size();
    do {
        const Size count =
            how.flush == Z_NO_FLUSH ? plain.size() : std::min<Size>(plain.size(), 5000);
        stream.next_in = const_cast<Byte*>(plain.data());
        stream.avail_in = count;
        plain = plain.subspan(count);
        deflate(&stream, plain.empty() ? Z_FINISH : how.flush);
    } while (!plain.empty());
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

inline Bytes gzipped(ByteView plain, int level = 6) {
    return deflated(plain, {.level = level, .window_bits = 31});
}

inline void put_little(Bytes& out, Size value, Size width) {
    out.resize(out.size() + width);
    set_field(out, out.size() - width, width, value);
}

inline void put_big(Bytes& out, Size value) {
    for (int shift = 24; shift >= 0; shift -= 8) {
        out.push_back(static_cast<Byte>(value >> shift));
    }
}

inline Size crc_of(ByteView bytes) {
    return crc32(0, bytes.data(), bytes.size());
}

// Every seventh entry is stored.
inline Bytes zip_of(
    const std::vector<Bytes>& files, bool has_descriptors,
    const std::function<Bytes(ByteView)>& pack = [](ByteView plain) { return deflated(plain); }) {
    Bytes zip;
    Bytes directory;
    for (Size number = 0; number < files.size(); ++number) {
        const std::string name = "org/example/Class" + std::to_string(number) + ".class";
        const bool is_stored = number % 7 == 6;
        const bool is_described = has_descriptors && !is_stored;
        const Bytes data = is_stored ? files[number] : pack(files[number]);
        Bytes common = {20,
                        0,
                        static_cast<Byte>(is_described ? 8 : 0),
                        0,
                        static_cast<Byte>(is_stored ? 0 : 8),
                        0,
                        1,
                        2,
                        3,
                        4};
        Bytes sums;
        for (const Size field :
             {crc_of(files[number]), Size{data.size()}, Size{files[number].size()}}) {
            put_little(sums, field, 4);
        }
        const auto put_header = [&](Bytes& out, std::string_view mark, ByteView known_sums) {
            append(out, as_bytes(mark));
            append(out, common);
            append(out, known_sums);
            put_little(out, name.size(), 4);
        };
        put_header(directory, "PK\1\2\24\3", sums);
        directory.resize(directory.size() + 10);
        put_little(directory, zip.size(), 4);
        append(directory, as_bytes(name));
        put_header(zip, "PK\3\4", is_described ? Bytes(sums.size()) : sums);
        append(zip, as_bytes(name));
        append(zip, data);
        if (is_described) {
            append(zip, as_bytes("PK\7\10"));
            append(zip, sums);
        }
    }
    const Size offset = zip.size();
    append(zip, directory);
    put_little(zip, 0x06054B50, 8);
    put_little(zip, files.size() * 0x10001, 4);
    put_little(zip, directory.size(), 4);
    put_little(zip, offset, 6);
    return zip;
}

// A library of `count` files. `edits` of them have a word changed.
inline Bytes jar_of(Size count, Size file_size, Size edits = 0) {
    std::vector<Bytes> files;
    for (U32 seed = 0; seed < count; ++seed) {
        files.push_back(prose(file_size + seed, seed));
        if (seed > 0 && seed <= edits) {
            files.back().insert(files.back().begin() + 100, {'n', 'e', 'w', ' '});
        }
    }
    return zip_of(files, true);
}

struct Drawing {
    Size width = 96;
    Size height = 80;
    Byte colour_type = 6;
    Byte depth = 8;
    bool is_interlaced = false;
    std::vector<Size> chunk_sizes = {8192};  // in turn
    U32 seed = 0;
    Size marked_row = 0;  // has a line across it, unless it is 0

    Size pixel_bits() const {
        return Size{depth} * std::array{1, 0, 3, 1, 2, 0, 4}.at(colour_type);
    }
};

// A shaded disc with some grain on a flat ground. The rows go through all five filters.
inline Bytes filtered_rows(const Drawing& drawing, Size width, Size height) {
    std::mt19937 random(drawing.seed);
    const Size step = divide_up(drawing.pixel_bits(), 8);
    Bytes above(step + divide_up(width * drawing.pixel_bits(), 8));
    Bytes rows;
    for (Size y = 0; y < height && width > 0; ++y) {
        Bytes row(above.size());
        rows.push_back(y % 5);
        for (Size at = step; at < row.size(); ++at) {
            const Size x = at / step;
            const bool is_inside = x * x + y * y < width * height * 3 / 4;
            row[at] = is_inside ? (x * 2 + y * 3 + random() % 3) * (at % step > 0 ? 1 : 2) : 200;
            row[at] = y > 0 && y == drawing.marked_row ? 0 : row[at];
            const int west = row[at - step];
            const int north = above[at];
            const int corner = above[at - step];
            const int paeth = std::min({west, north, corner}, [&](int first, int second) {
                return std::abs(west + north - corner - first) <
                       std::abs(west + north - corner - second);
            });
            rows.push_back(row[at] -
                           std::array{0, west, north, (west + north) / 2, paeth}.at(y % 5));
        }
        above = row;
    }
    return rows;
}

inline Bytes png_around(ByteView stream, const Drawing& drawing) {
    Bytes png = bytes_of("\x89PNG\r\n\x1A\n");
    const auto put_chunk = [&](std::string_view type, ByteView data) {
        put_big(png, data.size());
        append(png, as_bytes(type));
        append(png, data);
        put_big(png, crc_of(ByteView(png).last(data.size() + 4)));
    };
    Bytes header;
    put_big(header, drawing.width);
    put_big(header, drawing.height);
    append(header, Bytes{drawing.depth, drawing.colour_type, 0, 0,
                         static_cast<Byte>(drawing.is_interlaced)});
    put_chunk("IHDR", header);
    for (Size done = 0, number = 0; done < stream.size(); ++number) {
        const Size size = std::min<Size>(drawing.chunk_sizes[number % drawing.chunk_sizes.size()],
                                         stream.size() - done);
        put_chunk("IDAT", stream.subspan(done, size));
        done += size;
    }
    put_chunk("IEND", {});
    return png;
}

inline Bytes png_of(const Drawing& drawing) {
    Bytes rows;
    using Pass = std::array<Size, 4>;  // the first column and row, and the steps
    for (const auto& [left, top, across, down] : drawing.is_interlaced
                                                     ? std::vector<Pass>{{0, 0, 8, 8},
                                                                         {4, 0, 8, 8},
                                                                         {0, 4, 4, 8},
                                                                         {2, 0, 4, 4},
                                                                         {0, 2, 2, 4},
                                                                         {1, 0, 2, 2},
                                                                         {0, 1, 1, 2}}
                                                     : std::vector<Pass>{{0, 0, 1, 1}}) {
        append(rows, filtered_rows(drawing, (drawing.width + across - 1 - left) / across,
                                   (drawing.height + down - 1 - top) / down));
    }
    return png_around(deflated(rows, {.window_bits = 15, .strategy = Z_FILTERED}), drawing);
}

}  // namespace sfxgen::test
