#include "input/text_file.hpp"

#include <algorithm>
#include <array>

#include "support/error.hpp"
#include "support/file.hpp"
#include "utf8.hpp"

namespace sfxgen {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
    std::string_view mark;  // the byte-order mark, as one code unit
    bool is_big_endian;
};

// UTF-32 comes first, since one of its marks begins like UTF-16's.
constexpr std::array<WideEncoding, 4> wide_encodings = {{{"\xFF\xFE\0\0"sv, false},
                                                         {"\0\0\xFE\xFF"sv, true},
                                                         {"\xFF\xFE"sv, false},
                                                         {"\xFE\xFF"sv, true}}};

void append_utf8(std::string& text, U32 value) {
    sfx::encode_utf8(value, [&](Byte byte) { text += static_cast<char>(byte); });
}

std::optional<std::string> from_wide(std::string_view bytes, const WideEncoding& encoding) {
    const Size width = encoding.mark.size();
    const auto take_unit = [&] {
        U32 unit = 0;
        for (Size i = 0; i < width; ++i) {
            unit = unit << 8 | static_cast<Byte>(bytes[encoding.is_big_endian ? i : width - 1 - i]);
        }
        bytes.remove_prefix(width);
        return unit;
    };
    std::string text;
    while (bytes.size() >= width) {
        U32 value = take_unit();
        if (width == 2 && value >> 10 == 0xD800 >> 10 && bytes.size() >= width) {
            const U32 low = take_unit();
            value =
                low >> 10 == 0xDC00 >> 10 ? 0x10000 + ((value & 1023) << 10 | (low & 1023)) : value;
        }
        if (value > 0x10FFFF || value >> 11 == 0xD800 >> 11) {
            return std::nullopt;
        }
        append_utf8(text, value);
    }
    return bytes.empty() ? std::optional(text) : std::nullopt;
}

// Without a byte-order mark, UTF-16 is detected by the zero high bytes of Latin letters and spaces.
const WideEncoding* wide_encoding_of(std::string_view bytes) {
    for (const WideEncoding& encoding : wide_encodings) {
        if (bytes.starts_with(encoding.mark)) {
            return &encoding;
        }
    }
    std::array<Size, 2> zeros{};
    for (Size at = 0; at < bytes.size(); ++at) {
        zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
    }
    const bool is_big_endian = zeros[0] > zeros[1];
    return bytes.size() >= 4 && std::max(zeros[0], zeros[1]) > bytes.size() / 4
               ? &wide_encodings[is_big_endian ? 3 : 2]
               : nullptr;
}

std::string with_plain_line_ends(std::string_view text) {
    std::string result;
    char previous = 0;
    for (const char letter : text) {
        if (letter != '\n' || previous != '\r') {
            result += letter == '\r' ? '\n' : letter;
        }
        previous = letter;
    }
    return result;
}

}  // namespace

std::string read_text_file(const std::string& path, Size limit) {
    const Bytes bytes = File::open(path).read_up_to(limit + 1);
    if (bytes.size() > limit) {
        throw Error(path, "is too long for text, at over " + with_commas(limit) + " bytes");
    }
    const WideEncoding* encoding = wide_encoding_of(as_text(bytes));
    const std::optional<std::string> text =
        encoding != nullptr ? from_wide(as_text(bytes), *encoding) : std::string(as_text(bytes));
    if (!text || text->find('\0') != std::string::npos) {
        throw Error(path, "has to be text; save it as UTF-8");
    }
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    return with_plain_line_ends(text->substr(text->starts_with(mark) ? mark.size() : 0));
}

std::string as_utf8(const std::string& text) {
    if (is_utf8(text)) {
        return text;
    }
    // Where Windows-1252 differs from Latin-1, from 0x80 on.
    constexpr std::u16string_view upper_controls =
        u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(upper_controls.size() == 32);
    std::string result;
    for (const Byte byte : as_bytes(text)) {
        append_utf8(result, byte >> 5 == 0x80 >> 5 ? upper_controls[byte - 0x80] : byte);
    }
    return result;
}

}  // namespace sfxgen
