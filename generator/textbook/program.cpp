#include "textbook/program.hpp"

#include "emit/paste.hpp"
#include "emit/program_text.hpp"
#include "support/text.hpp"

namespace sfxgen {
namespace {

// A question mark could begin a trigraph.
std::string string_literal(std::string_view text) {
    std::string literal = "\"";
    for (const Byte byte : as_bytes(text)) {
        if (byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\' && byte != '?') {
            literal += static_cast<char>(byte);
        } else {
            literal += '\\' + std::to_string(byte / 64) + std::to_string(byte / 8 % 8) +
                       std::to_string(byte % 8);
        }
    }
    return literal + '"';
}

std::string array_numbers(ByteView bytes) {
    constexpr Size numbers_in_line = 24;
    std::string text;
    for (Size at = 0; at < bytes.size(); ++at) {
        text.append(at % numbers_in_line == 0 ? "\n" : "").append(std::to_string(bytes[at])) += ',';
    }
    return text + '\n';
}

// In one pass, so that a file's name is never taken for a mark.
std::string with_marks_filled(std::string_view text,
                              const std::map<std::string_view, std::string>& values) {
    std::string filled;
    for (Size at = 0; (at = text.find("SFX_")) != std::string_view::npos;) {
        const Size size = identifier_size(text.substr(at));
        filled.append(text.substr(0, at)).append(values.at(text.substr(at, size)));
        text.remove_prefix(at + size);
    }
    return filled.append(text);
}

std::string account_in_bits(Size original_size, const TextbookData& data, const Sizes& sizes) {
    // Each number takes the same room, so that the comment's size does not depend on the total.
    const auto row = [](std::string_view part, Size bits, std::string_view meaning) {
        constexpr Size width = 27;
        const std::string number = with_commas(bits);
        return "//   " + std::string(part) + std::string(width - part.size() - number.size(), ' ') +
               number + " bits" + (meaning.empty() ? "" : "   ") + std::string(meaning) + '\n';
    };
    const std::string codes(data.format->codes);
    const bool has_trie = codes == "codewords";
    const Size data_bits = data.trie_bits + data.code_bits;
    return row("original", original_size * 8, "") +
           (has_trie ? row("trie", data.trie_bits, "") : "") + row(codes, data.code_bits, "") +
           row("as numbers", (sizes.payload + sizes.encoding) * 8 - data_bits,
               "what it adds to write the array as text") +
           row("decoder", sizes.extractor * 8, "all but the array") +
           row("total", sizes.total() * 8, "this whole file") + "// Model 1 counts only the " +
           (has_trie ? "trie and the " : "") + codes + ": " + with_commas(data_bits) + " bits.\n" +
           "// Model 2 counts the total, because the data is of no use without a program that "
           "decodes it.\n";
}

}  // namespace

TextbookProgram textbook_program(const std::string& file_name, ByteView raw,
                                 std::string_view method, const TextbookData& data) {
    const std::string numbers = array_numbers(data.bytes);
    const std::string code = with_marks_filled(
        paste_templates({"textbook/main.cpp"}, {std::string(data.format->feature)}),
        {{"SFX_FILE_NAME", string_literal(file_name)},
         {"SFX_SHOWN_NAME",
          printable(file_name) == file_name ? "file_name" : string_literal(printable(file_name))},
         {"SFX_ORIGINAL_SIZE", std::to_string(raw.size())},
         {"SFX_CHECKSUM", std::to_string(textbook_checksum(raw))},
         {"SFX_ARRAY", std::string(data.format->array_name)},
         {"SFX_ARRAY_SIZE", std::to_string(data.bytes.size())},
         {"SFX_PAYLOAD", numbers}});
    const std::string_view body(code.data(), code.size() - 1);  // the paster ends on an empty line
    const std::string title = "// " + harmless_name(file_name) + ", packed with " +
                              std::string(method) + ". Run: " + std::string(run_command) + '\n';
    Sizes sizes;
    sizes.payload = data.bytes.size();
    sizes.encoding = numbers.size() - data.bytes.size();
    sizes.extractor = title.size() + account_in_bits(raw.size(), data, sizes).size() + body.size() -
                      numbers.size();
    return {(title + account_in_bits(raw.size(), data, sizes)).append(body), sizes};
}

}  // namespace sfxgen
