#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <iostream>

#include "os/os.hpp"

namespace sfxgen {
namespace {

// Control characters, and those that reorder or break a line.
bool is_terminal_control(U32 code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::optional<CodePoint> first_code_point(std::string_view text) {
    if (text.empty()) {
        return std::nullopt;
    }
    const U32 lead = static_cast<Byte>(text[0]);
    if (lead < 0x80) {
        return CodePoint{lead, 1};
    }
    const Size size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || text.size() < size) {
        return std::nullopt;
    }
    U32 value = lead & (0x7FU >> size);
    for (const char next : text.substr(1, size - 1)) {
        if ((next & 0xC0) != 0x80) {
            return std::nullopt;
        }
        value = value << 6 | (next & 0x3F);
    }
    constexpr std::array<U32, 5> least_of_size = {0, 0, 0x80, 0x800, 0x10000};
    if (value < least_of_size[size] || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000)) {
        return std::nullopt;
    }
    return CodePoint{value, size};
}

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const auto code = first_code_point(text);
        if (!code) {
            return false;
        }
        text.remove_prefix(code->size);
    }
    return true;
}

std::string printable(std::string_view text) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string result;
    while (!text.empty()) {
        const auto code = first_code_point(text);
        if (code && !is_terminal_control(code->value)) {
            result += text.substr(0, code->size);
            text.remove_prefix(code->size);
        } else {
            const Byte byte = text[0];
            result += {'\\', 'x', digits[byte / 16], digits[byte % 16]};
            text.remove_prefix(1);
        }
    }
    return result;
}

std::optional<Signed> parse_integer(std::string_view text) {
    Signed value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                    : std::nullopt;
}

Size identifier_size(std::string_view text) {
    constexpr std::string_view letters =
        "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const Size size = std::min(text.find_first_not_of(letters), text.size());
    return size > 0 && text[0] > '9' ? size : 0;
}

void replace_all(std::string& text, std::string_view mark, std::string_view value) {
    for (Size at = text.find(mark); at != std::string::npos;
         at = text.find(mark, at + value.size())) {
        text.replace(at, mark.size(), value);
    }
}

std::u32string fold_case(std::string_view text) {
    std::u32string folded;
    while (!text.empty()) {
        const auto code = first_code_point(text);
        // A stray byte becomes a lone surrogate, which no character is.
        folded += code ? os::fold_case(code->value) : 0xDC00 + static_cast<Byte>(text[0]);
        text.remove_prefix(code ? code->size : 1);
    }
    return folded;
}

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& character : result) {
        character = static_cast<char>(std::tolower(static_cast<Byte>(character)));
    }
    return result;
}

std::string with_commas(Size number) {
    std::string text = std::to_string(number);
    for (Size at = text.size(); at > 3; at -= 3) {
        text.insert(at - 3, ",");
    }
    return text;
}

std::string decimal(double value, int places) {
    std::array<char, 64> text{};
    std::snprintf(text.data(), text.size(), "%.*f", places, value);
    return text.data();
}

std::string in_units(double bytes) {
    constexpr std::array units = {"B", "kB", "MB", "GB", "TB", "PB", "EB"};
    Size unit = 0;
    for (; bytes >= 999.5 && unit + 1 < units.size(); ++unit) {
        bytes /= 1000;
    }
    return decimal(bytes, unit > 0 && bytes < 99.95 ? 1 : 0) + ' ' + units[unit];
}

std::string counted(Size count, std::string_view singular, std::string_view plural) {
    return with_commas(count) + ' ' + std::string(count == 1 ? singular : plural);
}

void warn(std::string_view message) {
    std::cerr << "sfxgen: warning: " + std::string(message) + '\n';
}

}  // namespace sfxgen
