#include "recompression/deflate/png.hpp"

#include <array>

#include "decoders/deflate/wrappers.hpp"
#include "recompression/deflate/inflate.hpp"

namespace sfxgen {
namespace {

constexpr Size largest_data = 20 * mib;
constexpr Size most_chunks_before_data = 256;
constexpr Size header_chunk_size = 13;
constexpr Size adler_size = 4;

Size big_endian(ByteView bytes, Size at) {
    return sfx::reverse_bytes(get_field(bytes, at, 4));
}

// One picture, or the seven of an interlaced one. None if the rows are not what the header says,
// or their pixels are too large for the model.
std::vector<sfx::PictureShape> pictures_of(ByteView header, Size plain_size) {
    struct Pass {
        Size left, top, step_across, step_down;
    };
    static constexpr std::array<Pass, 8> passes = {{{0, 0, 1, 1},
                                                    {0, 0, 8, 8},
                                                    {4, 0, 8, 8},
                                                    {0, 4, 4, 8},
                                                    {2, 0, 4, 4},
                                                    {0, 2, 2, 4},
                                                    {1, 0, 2, 2},
                                                    {0, 1, 1, 2}}};
    constexpr std::array<Size, 7> channels_by_colour_type = {1, 0, 3, 1, 2, 0, 4};
    const Size bits = header[9] < channels_by_colour_type.size()
                          ? channels_by_colour_type[header[9]] * header[8]
                          : 0;
    const Size pixel_size = divide_up(bits, 8);
    if (pixel_size == 0 || pixel_size > sfx::max_pixel_size) {
        return {};
    }
    std::vector<sfx::PictureShape> pictures;
    Size size = 0;
    for (const Pass& pass :
         header[12] == 0 ? std::span(passes).first(1) : std::span(passes).subspan(1)) {
        const Size across =
            (big_endian(header, 0) + pass.step_across - 1 - pass.left) / pass.step_across;
        const Size height =
            (big_endian(header, 4) + pass.step_down - 1 - pass.top) / pass.step_down;
        const Size width = divide_up(across * bits, 8) / pixel_size;
        if (width > sfx::max_picture_width) {
            return {};
        }
        if (width > 0 && height > 0) {
            pictures.push_back(
                {static_cast<U32>(width), static_cast<U32>(height), static_cast<U32>(pixel_size)});
            size += pictures.back().row_size() * height;
        }
    }
    return size == plain_size ? pictures : std::vector<sfx::PictureShape>{};
}

template <typename Visit>
void for_each_chunk(ByteView chunks, Visit visit) {
    while (chunks.size() >= sfx::png_chunk_frame) {
        const ByteView chunk = chunks.first(
            std::min<Size>(big_endian(chunks, 0) + sfx::png_chunk_frame, chunks.size()));
        visit(chunk, chunk.subspan(8, chunk.size() - sfx::png_chunk_frame));
        chunks = chunks.subspan(chunk.size());
    }
}

}  // namespace

std::optional<FoundStream> find_png_stream(ScanBuffer& input, Size start, Size& read_to,
                                           StreamCounts& counts) {
    Size at = start + png_signature.size();
    const ByteView first = input.from(at + 8, header_chunk_size);
    if (first.size() < header_chunk_size) {
        return std::nullopt;
    }
    const Bytes header(first.begin(), first.begin() + header_chunk_size);
    const auto is_data = [&] { return input.field(at + 4, 4) == sfx::png_data_type; };
    const auto pass_chunk = [&] { at += big_endian(input.from(at, 4), 0) + sfx::png_chunk_frame; };
    for (Size count = 0; count < most_chunks_before_data && at < input.size() && !is_data();
         ++count) {
        pass_chunk();
    }
    FoundStream found{sfx::png_step, at};
    found.end = at;
    while (at - found.start <= largest_data && is_data()) {
        const Size chunk = at;
        pass_chunk();
        // A recipe's chunks end with the stream, so empty ones behind that stay as they are.
        found.end = at - chunk > sfx::png_chunk_frame ? at : found.end;
    }
    read_to = at;
    if (found.size() == 0) {
        return std::nullopt;  // the signature alone is in any program that reads such files
    }
    if (found.end > input.size() || found.size() > largest_data) {
        counts.leave(found.size() > largest_data ? Reason::over_limit : Reason::damaged);
        return std::nullopt;
    }
    Bytes stream;
    for_each_chunk(input.from(found.start, found.size()).first(found.size()),
                   [&](ByteView /*chunk*/, ByteView data) { append(stream, data); });
    ScanBuffer joined(stream);
    Measured measured = measure_stream(joined, sfx::zlib_header_size, ~Size{0});
    if (measured.segments.empty() || measured.end + adler_size != stream.size()) {
        counts.leave(Reason::damaged);
        return std::nullopt;
    }
    found.segment = std::move(measured.segments[0]);
    found.segment.data += found.start;
    found.pictures = pictures_of(header, found.segment.plain_size);
    return found;
}

PngData join_chunks(ByteView chunks) {
    PngData png;
    for_each_chunk(chunks, [&](ByteView chunk, ByteView data) {
        append(png.stream, data);
        png.chunk_sizes.push_back(data.size());
        png.is_intact = png.is_intact && sfx::checksum(0, chunk.data() + 4, data.size() + 4) ==
                                             big_endian(chunk, chunk.size() - 4);
    });
    return png;
}

}  // namespace sfxgen
