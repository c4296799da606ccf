#include "textbook/reader.hpp"

#include <charconv>

#include "archive/reader.hpp"
#include "emit/minify/tokens.hpp"
#include "support/error.hpp"
#include "textbook/encoders.hpp"

namespace sfxgen {
namespace {

// The program's declarations are in a fixed order, so one pass over its tokens finds them.
class DeclarationReader {
public:
    DeclarationReader(std::string_view text, const std::string& path) : rest_(text), path_(path) {
        advance();
    }

    void require(bool is_sound) const {
        if (!is_sound) {
            throw Error(path_, sfx::damaged);
        }
    }

    bool skip_past(std::string_view wanted) {
        while (token_ && *token_ != wanted) {
            advance();
        }
        const bool is_found = token_.has_value();
        advance();
        return is_found;
    }

    std::string take() {
        require(token_.has_value());
        std::string text = std::move(token_->text);
        advance();
        return text;
    }

    // The next token is then the first of the variable's value.
    void find_value_of(std::string_view variable) {
        require(skip_past(variable) && skip_past("="));
    }

    Size number(Size largest) {
        const std::string digits = take();
        Size value = 0;
        const auto [end, error] =
            std::from_chars(digits.data(), digits.data() + digits.size(), value);
        require(error == std::errc() && *end == 0 && value <= largest);
        return value;
    }

    // A formatter may have cut it into several literals.
    std::string string() {
        std::string text;
        while (token_ && token_->type == minify::Token::Type::literal) {
            const std::string literal = take();
            for (Size at = 1; at + 1 < literal.size(); ++at) {
                Byte byte = literal[at];
                if (byte == '\\') {
                    const char* const digits = &literal[at + 1];
                    require(at + 4 < literal.size() &&
                            std::from_chars(digits, digits + 3, byte, 8).ptr == digits + 3);
                    at += 3;
                }
                text += static_cast<char>(byte);
            }
        }
        return text;
    }

    Bytes array() {
        Bytes bytes;
        for (std::string separator = take(); separator != "}" && token_ && *token_ != "}";
             separator = take()) {
            bytes.push_back(static_cast<Byte>(number(255)));
        }
        return bytes;
    }

private:
    void advance() { token_ = minify::take_token(rest_); }

    std::string_view rest_;
    const std::string& path_;
    std::optional<minify::Token> token_;
};

}  // namespace

std::optional<TextbookFile> read_textbook_program(std::string_view text, const std::string& path) {
    if (DeclarationReader start(text.substr(0, 64 * kib), path);
        !start.skip_past("file_name") || !start.skip_past("original_checksum")) {
        return std::nullopt;
    }
    DeclarationReader reader(text, path);
    reader.find_value_of("file_name");
    std::string name = reader.string();
    reader.find_value_of("original_size");
    const Size size = reader.number(largest_textbook_input);
    reader.find_value_of("original_checksum");
    const Size checksum = reader.number(unlimited);
    reader.require(reader.skip_past("char"));
    const std::string array_name = reader.take();
    const TextbookFormat* format = find_textbook_format(array_name);
    reader.require(format != nullptr && reader.skip_past("sizeof") && reader.take() == array_name);
    reader.find_value_of(array_name);
    std::string bytes = format->decode(reader.array(), size);
    reader.require(bytes.size() == size && textbook_checksum(as_bytes(bytes)) == checksum &&
                   name.find('\0') == std::string::npos);
    return TextbookFile{std::move(name), std::move(bytes)};
}

}  // namespace sfxgen
