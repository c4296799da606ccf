#include "input/content_kind.hpp"

#include <algorithm>

namespace sfxgen {
namespace {

using namespace std::string_view_literals;

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> signatures) {
    return std::ranges::any_of(signatures,
                               [&](std::string_view mark) { return text.starts_with(mark); });
}

// 1 or 0. It is a sum, since a compiler turns conditions into branches and then cannot vectorise.
Byte control_count(Byte byte) {
    const bool is_space = static_cast<Byte>(byte - '\t') <= '\r' - '\t';
    return static_cast<Byte>(byte < 32) - static_cast<Byte>(is_space) -
           static_cast<Byte>(byte == 27);
}

}  // namespace

bool is_text(ByteView bytes) {
    constexpr Size row_size = 128;
    const Size most = bytes.size() / 50;
    Size count = 0;
    for (; bytes.size() >= row_size && count <= most; bytes = bytes.subspan(row_size)) {
        Byte in_row = 0;
        for (Size at = 0; at < row_size; ++at) {
            in_row += control_count(bytes[at]);
        }
        count += in_row;
    }
    return count <= most && count + std::ranges::count(bytes, 1, control_count) <= most;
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
