#include "emit/minify/tokens.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace sfxgen::minify {
namespace {

// Longest first. A comment opener is here so that two tokens never join to make one.
constexpr std::array<std::string_view, 26> long_symbols = {
    "<<=", ">>=", "...", "::", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=",
    "&&",  "||",  "+=",  "-=", "*=", "/=", "%=", "&=", "|=", "^=", "/*", "//", "<:"};

bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

bool is_word_character(char character) {
    return is_digit(character) || character == '_' || (character >= 'a' && character <= 'z') ||
           (character >= 'A' && character <= 'Z');
}

std::size_t symbol_size(std::string_view text) {
    if (text.starts_with("<::")) {
        return 1;  // no digraph
    }
    for (const std::string_view symbol : long_symbols) {
        if (text.starts_with(symbol)) {
            return symbol.size();
        }
    }
    return 1;
}

std::size_t literal_size(std::string_view text) {
    std::size_t size = 1;
    while (size < text.size() && text[size] != text[0]) {
        size += text[size] == '\\' ? 2 : 1;
    }
    return size + 1;
}

// Takes a preprocessor line, with its continuations but without its comment.
std::string take_directive(std::string_view& text) {
    std::string line;
    while (!text.empty() && text[0] != '\n' && !text.starts_with("//")) {
        if (text.starts_with("\\\n")) {
            text.remove_prefix(2);
            continue;
        }
        if (text[0] != ' ' || line.back() != ' ') {
            line += text[0];
        }
        text.remove_prefix(1);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    if (const std::size_t gap = line.find(" <"); gap != std::string::npos && line[1] == 'i') {
        line.erase(gap, 1);
    }
    return line;
}

void skip_past(std::string_view& text, std::string_view closer) {
    const std::size_t at = text.find(closer, 2);
    text.remove_prefix(at == std::string_view::npos ? text.size() : at + closer.size());
}

}  // namespace

bool Token::is_any_of(std::initializer_list<std::string_view> texts) const {
    return std::find(texts.begin(), texts.end(), text) != texts.end();
}

bool Token::is_type_name() const {
    return is_any_of({"int", "bool", "auto", "short", "char"}) ||
           (is_word() && text[0] >= 'A' && text[0] <= 'Z');
}

std::optional<Token> take_token(std::string_view& text) {
    while (!text.empty()) {
        if (text[0] == ' ' || text[0] == '\n' || text[0] == '\r' || text[0] == '\t') {
            text.remove_prefix(1);
        } else if (text.starts_with("//") || text.starts_with("/*")) {
            skip_past(text, text[1] == '/' ? "\n" : "*/");
        } else {
            break;
        }
    }
    if (text.empty()) {
        return std::nullopt;
    }
    const auto take = [&](Token::Type type, std::size_t size) {
        Token token{type, std::string(text.substr(0, size))};
        text.remove_prefix(token.text.size());
        return token;
    };
    if (text[0] == '#') {
        return Token{Token::Type::directive, take_directive(text)};
    }
    if (text[0] == '"' || text[0] == '\'') {
        return take(Token::Type::literal, literal_size(text));
    }
    if (is_word_character(text[0])) {
        return take(is_digit(text[0]) ? Token::Type::number : Token::Type::word,
                    std::ranges::find_if_not(text, is_word_character) - text.begin());
    }
    return take(Token::Type::symbol, symbol_size(text));
}

Tokens tokenize(std::string_view text) {
    Tokens tokens;
    std::size_t line = 0;
    for (const char* counted = text.data(); auto token = take_token(text); counted = text.data()) {
        line += std::count(counted, text.data(), '\n');
        token->line = line;
        tokens.push_back(std::move(*token));
    }
    return tokens;
}

bool needs_space(const Token& left, const Token& right) {
    using Type = Token::Type;
    if (left.is_directive() || right.is_directive()) {
        return false;
    }
    if (left.type == Type::symbol) {
        return right.type == Type::symbol && symbol_size(left.text + right.text) > left.text.size();
    }
    if (right.type == Type::symbol) {
        // 0xE+1 would be one malformed number.
        return left.type == Type::number && right.text[0] != ',' &&
               (left.text.back() == 'E' || left.text.back() == 'e');
    }
    // A short name before a literal could be taken for a prefix such as L or u8.
    return right.type != Type::literal || !is_keyword(left.text);
}

std::string print(const Tokens& tokens) {
    std::string text;
    // Past 4,096 columns g++ prints a note. Lines are broken well before that, in front of a
    // closing brace: a statement that begins a line draws a warning of misleading indentation.
    constexpr std::size_t long_line = 2500;
    std::size_t line_start = 0;
    const Token* previous = nullptr;
    for (const Token& token : tokens) {
        if (previous != nullptr && (previous->is_directive() || token.is_directive() ||
                                    (token == "}" && text.size() - line_start > long_line))) {
            text += '\n';
            line_start = text.size();
        } else if (previous != nullptr && needs_space(*previous, token)) {
            text += ' ';
        }
        text += token.text;
        previous = &token;
    }
    return text;
}

std::string print(const Tokens& tokens, std::size_t begin, std::size_t end) {
    return print(Tokens(tokens.data() + begin, tokens.data() + end));
}

bool is_keyword(std::string_view word) {
    static const std::set<std::string_view> keywords = {"alignas",     "auto",
                                                        "bool",        "break",
                                                        "case",        "catch",
                                                        "char",        "class",
                                                        "const",       "const_cast",
                                                        "constexpr",   "continue",
                                                        "decltype",    "default",
                                                        "delete",      "do",
                                                        "else",        "enum",
                                                        "extern",      "false",
                                                        "for",         "if",
                                                        "inline",      "int",
                                                        "long",        "namespace",
                                                        "new",         "noexcept",
                                                        "noreturn",    "nullptr",
                                                        "operator",    "reinterpret_cast",
                                                        "return",      "short",
                                                        "signed",      "sizeof",
                                                        "static",      "static_assert",
                                                        "static_cast", "struct",
                                                        "switch",      "template",
                                                        "this",        "throw",
                                                        "true",        "try",
                                                        "typename",    "unsigned",
                                                        "using",       "void",
                                                        "volatile",    "wchar_t",
                                                        "while"};
    return keywords.contains(word);
}

std::size_t partner(const Tokens& tokens, std::size_t at) {
    const bool forwards = tokens.at(at).opens();
    for (int depth = 0;; forwards ? ++at : --at) {
        const Token& token = tokens.at(at);
        depth += static_cast<int>(token.opens()) - static_cast<int>(token.closes());
        if (depth == 0) {
            return at;
        }
    }
}

bool matches(const Tokens& tokens, std::size_t at, std::initializer_list<std::string_view> texts) {
    return at <= tokens.size() && texts.size() <= tokens.size() - at &&
           std::equal(texts.begin(), texts.end(), tokens.data() + at,
                      [](std::string_view text, const Token& token) { return token == text; });
}

void replace(Tokens& tokens, std::size_t begin, std::size_t end, std::string_view text) {
    const Tokens inserted = tokenize(text);
    // All that follows moves once at most.
    const auto stop = tokens.begin() + static_cast<std::ptrdiff_t>(end);
    const auto shared = static_cast<std::ptrdiff_t>(std::min(end - begin, inserted.size()));
    const auto rest =
        std::copy_n(inserted.begin(), shared, tokens.begin() + static_cast<std::ptrdiff_t>(begin));
    tokens.insert(tokens.erase(rest, stop), inserted.begin() + shared, inserted.end());
}

}  // namespace sfxgen::minify
