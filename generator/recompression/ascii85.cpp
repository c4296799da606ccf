#include "recompression/ascii85.hpp"

#include "checksum_hardware.hpp"
#include "codecs/entropy/range_encoder.hpp"
#include "decoders/stages/ascii85.hpp"

namespace sfxgen {
namespace {

constexpr Size longest_ascii85 = 24 * mib;
constexpr std::string_view line_end_characters = "\r\n";

bool is_ascii85_digit(Byte character) {
    return character >= '!' && character <= 'u';
}

// Whatever the text is, there is a result. The caller checks it by spelling it again.
Bytes ascii85_bytes(ByteView text) {
    Bytes bytes;
    U32 word = 0;
    Size digits = 0;
    const auto end_group = [&](Size size) {
        for (Size i = 0; i < size; ++i) {
            bytes.push_back(static_cast<Byte>(word >> (24 - i * 8)));
        }
        word = digits = 0;
    };
    for (const Byte character : text) {
        if (is_ascii85_digit(character)) {
            word = word * 85 + (character - '!');
            ++digits;
        }
        if (digits == 5 || character == 'z') {
            end_group(4);
        }
    }
    if (digits > 0) {
        for (Size i = digits; i < 5; ++i) {
            word = word * 85 + 84;
        }
        end_group(digits - 1);
    }
    return bytes;
}

void write_ascii85(RangeEncoder& coder, sfx::Ascii85Model& model, std::string_view text,
                   Size size) {
    model.stream_sizes.code(coder, size);
    model.shortens_zeros.code(coder, text.find('z') != std::string_view::npos);
    for (;;) {
        const Size length = std::min(text.find_first_of(line_end_characters), text.size());
        model.line_lengths.code(coder, length);
        if (length == text.size()) {
            return;
        }
        const Size next =
            std::min(text.find_first_not_of(line_end_characters, length), text.size());
        model.line_ends.code(coder,
                             get_field(as_bytes(text), length, std::min<Size>(next - length, 2)));
        text.remove_prefix(next);
    }
}

ExpandedRange write_ascii85_recipe(ByteView bytes, const Extents& streams) {
    const auto model = std::make_unique<sfx::Ascii85Model>();
    RangeEncoder coder;
    ExpandedRange range;
    Size done = 0;
    const auto copy_up_to = [&](Size end) {
        model->copied_sizes.code(coder, end - done);
        append(range.plain, bytes.subspan(done, end - done));
    };
    for (const Extent& stream : streams) {
        const ByteView text = bytes.subspan(stream.start, stream.size());
        const Bytes plain = ascii85_bytes(text);
        copy_up_to(stream.start);
        write_ascii85(coder, *model, as_text(text), plain.size());
        append(range.plain, plain);
        range.streams_size += text.size();
        done = stream.end;
    }
    copy_up_to(bytes.size());
    range.recipe = coder.finish();
    return range;
}

}  // namespace

std::optional<Extent> find_ascii85_stream(ScanBuffer& input, Size start, Size& read_to) {
    constexpr Size group_size = 5;
    const ByteView head = input.from(start, group_size);
    if (head.size() < group_size ||
        !std::ranges::all_of(head.first(group_size), is_ascii85_digit)) {
        return std::nullopt;
    }
    const Bytes first = ascii85_bytes(head.first(group_size));
    if (!is_zlib_header(first[0], first[1]) && get_field(first, 0, 3) != jpeg_mark) {
        return std::nullopt;
    }
    Size end = start;
    for (read_to = start; read_to - start < longest_ascii85; ++read_to) {
        const auto character = static_cast<Byte>(input.field(read_to, 1));
        if (is_ascii85_digit(character) || character == 'z') {
            end = read_to + 1;
        } else if (character == '~') {
            const ByteView text = input.from(start, end - start).first(end - start);
            return Extent{start, end,
                          text.size() << 32 | sfx::quick_checksum(0, text.data(), text.size())};
        } else if (character != '\r' && character != '\n') {
            break;
        }
    }
    return std::nullopt;
}

std::optional<ExpandedRange> expand_ascii85_range(ByteView bytes, const Extents& streams,
                                                  StreamCounts& counts) {
    Extents regular;
    for (const Extent& stream : streams) {
        const ByteView text = bytes.subspan(stream.start, stream.size());
        if (rebuilds(sfx::ascii85_decoder, write_ascii85_recipe(text, {{0, text.size(), 0}}),
                     text)) {
            regular.push_back(stream);
        }
    }
    counts.leave(Reason::unsupported, streams.size() - regular.size());
    counts.recompressed = regular.size();
    return verified(sfx::ascii85_decoder, write_ascii85_recipe(bytes, regular), bytes, counts);
}

}  // namespace sfxgen
