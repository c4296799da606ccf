#include "input/content_kind.hpp"

#include <algorithm>

namespace sfxgen {
namespace {

using namespace std::string_view_literals;

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> signatures) {
    return std::ranges::any_of(signatures,
                               [&](std::string_view mark) { return text.starts_with(mark); });
}

bool is_control(Byte byte) {
    const bool is_space = static_cast<Byte>(byte - '\t') <= '\r' - '\t';
    return ((byte < 32 ? 1 : 0) & (is_space ? 0 : 1) & (byte == 27 ? 0 : 1)) != 0;
}

// In rows of a fixed length, with no branch, so that it is vectorised.
Size count_controls(ByteView bytes) {
    constexpr Size row_size = 128;
    Size count = 0;
    for (; bytes.size() >= row_size; bytes = bytes.subspan(row_size)) {
        Byte in_row = 0;
        for (Size at = 0; at < row_size; ++at) {
            in_row += is_control(bytes[at]) ? 1 : 0;
        }
        count += in_row;
    }
    return count + std::ranges::count_if(bytes, is_control);
}

}  // namespace

bool is_text(ByteView bytes) {
    return count_controls(bytes) * 50 <= bytes.size();
}

ContentKind sniff(ByteView head) {
    const std::string_view text = as_text(head);
    if (starts_with_any(
            text, {"\x1F\x8B", "PK\3\4", "\xFD\x37zXZ", "BZh", "\x28\xB5\x2F\xFD", "7z\xBC\xAF",
                   "\x89PNG", "\xFF\xD8\xFF", "GIF8", "OggS", "fLaC", "ID3", "wOF"})) {
        return ContentKind::compressed;
    }
    if (starts_with_any(text, {"P5\n", "P6\n", "P5 ", "P6 "})) {
        return ContentKind::samples;
    }
    if (starts_with_any(text, {"\177ELF", "!<arch>\n", "\xCF\xFA\xED\xFE"})) {
        return ContentKind::program;
    }
    if (is_text(head)) {
        return ContentKind::text;
    }
    if (text.starts_with("MZ")) {
        return ContentKind::program;
    }
    const bool is_wave = text.starts_with("RIFF") && text.find("WAVE"sv) == 8;
    return is_wave || text.starts_with("BM") ? ContentKind::samples : ContentKind::binary;
}

}  // namespace sfxgen
