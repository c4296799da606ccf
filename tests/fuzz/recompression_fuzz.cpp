// Any bytes through the search for deflate streams. Whatever recipe is written must give them back:
// the generator would only leave such a range as it is, and hide the fault.
//
// The first byte says whether the rest is a file, a deflate stream or plain bytes. The last two are
// wrapped here with the right checksums, as the next five bytes choose.
#include "fuzz/target.hpp"
#include "recompression/deflate/range.hpp"
#include "recompression/finder.hpp"
#include "recompression/range_plan.hpp"
#include "unit/deflated_data.hpp"

namespace sfxgen::test {
namespace {

// As far as zlib gets. It cuts `stream` to what it has read.
Bytes inflated(ByteView& stream) {
    z_stream state{};
    inflateInit2(&state, -15);
    Bytes plain(48 * kib);
    state.next_in = const_cast<Byte*>(stream.data());
    state.avail_in = stream.size();
    state.next_out = plain.data();
    state.avail_out = plain.size();
    ::inflate(&state, Z_FINISH);
    plain.resize(state.total_out);
    stream = stream.first(state.total_in);
    inflateEnd(&state);
    return plain;
}

Bytes as_zlib(ByteView stream, ByteView plain) {
    Bytes file = {0x78, 0x9C};
    append(file, stream);
    put_big(file, adler32(1, plain.data(), plain.size()));
    return file;
}

Bytes as_gzip(ByteView stream, ByteView plain) {
    Bytes file = {0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0};
    append(file, stream);
    put_little(file, crc_of(plain), 4);
    put_little(file, plain.size(), 4);
    return file;
}

Bytes as_png(ByteView stream, ByteView plain, Size shape) {
    Drawing drawing{.width = 1 + shape % 16,
                    .colour_type = std::array<Byte, 4>{0, 4, 2, 6}[shape / 16 % 4],
                    .chunk_sizes = {1 + shape}};
    drawing.height = plain.size() / (1 + drawing.width * drawing.pixel_bits() / 8);
    return png_around(as_zlib(stream, plain), drawing);
}

Bytes file_from(Input input) {
    const Size kind = input.take() % 3;
    if (kind == 0) {
        return {input.rest().begin(), input.rest().end()};
    }
    const Size wrapper = input.take() % 6;
    const Size shape = input.take();
    const auto level = static_cast<int>(input.take());
    const auto memory = static_cast<int>(input.take());
    const Deflating how{level % 10, -9 - memory / 9 % 7, 1 + memory % 9, level / 10 % 5,
                        static_cast<int>(input.take() % 4)};
    const Bytes own = kind == 2 ? deflated(input.rest(), how) : Bytes();
    ByteView stream = kind == 2 ? own : input.rest();
    const Bytes plain = inflated(stream);
    if (wrapper < 2) {
        return zip_of({plain, plain}, wrapper > 0,
                      [&](ByteView /*file*/) { return Bytes(stream.begin(), stream.end()); });
    }
    return wrapper == 2   ? as_zlib(stream, plain)
           : wrapper == 3 ? as_gzip(stream, plain)
           : wrapper == 4 ? as_png(stream, plain, shape)
                          : gzipped(as_gzip(stream, plain));
}

}  // namespace

void try_input(Input input) {
    const Bytes file = file_from(input);
    ScanBuffer scanned(file);
    StreamCounts counts;
    for (const PlannedRange& range :
         plan_ranges(find_streams(scanned).deflate, file.size(), kib, counts)) {
        const ByteView bytes = ByteView(file).subspan(range.start);
        require(rebuilds(*recipe_stage.module.decoder,
                         write_recipe(bytes, range.size, range.streams, {}, mib, counts),
                         bytes.first(range.size)),
                "the recipe does not give the bytes back");
    }
}

}  // namespace sfxgen::test
