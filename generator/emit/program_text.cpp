#include "emit/program_text.hpp"

#include "emit/minify/minify.hpp"
#include "emit/readable.hpp"

namespace sfxgen {
namespace {

// One translation unit needs no `inline` variables, and C++14 has none.
std::string without_inline_variables(std::string text) {
    constexpr std::string_view keyword = "\ninline ";
    for (Size at = 0; (at = text.find(keyword, at)) != std::string::npos; ++at) {
        if (text.find_first_of("=;", at) < text.find_first_of("(\n", at + 1)) {
            text.erase(at + 1, keyword.size() - 1);
        }
    }
    return text;
}

}  // namespace

Features features_of(const SourceStyle& style) {
    Features features;
    for (const auto& [name, is_on] : {std::pair("SFX_READABLE", style.readable),
                                      {"SFX_BYTE_ARRAY", style.encoding == Encoding::byte_array},
                                      {"SFX_ESCAPES", style.encoding == Encoding::escapes}}) {
        if (is_on) {
            features.insert(name);
        }
    }
    return features;
}

std::string finish_program(const std::string& pasted, const SourceStyle& style) {
    if (style.readable) {
        const std::string needed =
            without_inline_variables(minify::drop_unused_lines(pasted, {"main"}));
        return map_of_sections(needed) + '\n' + tidy_sections(needed);
    }
    const bool is_array = style.encoding == Encoding::byte_array;
    std::string text =
        minify::shorten_program(pasted, is_array ? minify::Names{"payload"} : minify::Names{});
    // Compilers lose count of columns on so long a line, and say so if code follows.
    replace_all(text, "SFX_PAYLOAD};", "SFX_PAYLOAD};\n");
    replace_all(text, " payload[]={", " payload[] = {\n");
    return text;
}

std::string harmless_name(std::string_view name) {
    std::string text(name.substr(0, 16));
    for (char& character : text) {
        const bool is_plain =
            std::isalnum(static_cast<Byte>(character)) != 0 || character == '.' || character == '-';
        character = is_plain ? character : '_';
    }
    return text;
}

}  // namespace sfxgen
