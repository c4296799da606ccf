#include "explain/section.hpp"

#include "support/text.hpp"

namespace sfxgen {

std::string appears_at(Size step) {
    return " data-from=\"" + std::to_string(step) + '"';
}

std::string marked_at(const std::vector<Size>& steps) {
    std::string list;
    for (const Size step : steps) {
        list += (list.empty() ? "" : " ") + std::to_string(step);
    }
    return list.empty() ? "" : " data-at=\"" + list + '"';
}

std::string excerpt(ByteView bytes) {
    constexpr Size longest = 256;
    const std::string_view text = as_text(bytes).substr(0, longest);
    return (is_utf8(text) ? std::string(text) : printable(text)) +
           (bytes.size() > longest ? "..." : "");
}

std::string in_quotes(std::string_view text, Size width) {
    const std::string plain = printable(text);
    Size end = std::min<Size>(plain.size(), width);
    while (end < plain.size() && (plain[end] & 0xC0) == 0x80) {
        ++end;
    }
    return '"' + plain.substr(0, end) + (end < plain.size() ? "\"..." : "\"");
}

std::string pieces_figure(const std::vector<ByteView>& pieces) {
    std::string spans;
    for (Size at = 0; at < std::min<Size>(pieces.size(), most_shown_rows); ++at) {
        spans += element("span", escape_html(printable(excerpt(pieces[at]))), marked_at({at + 1}));
    }
    return element("p", spans, R"(class="pieces scroll" tabindex="0")");
}

}  // namespace sfxgen
