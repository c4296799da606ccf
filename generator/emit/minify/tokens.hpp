// C++ text as tokens, and back. It covers the C++ that the templates and emitted source use.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sfxgen::minify {

struct Token {
    enum class Type { word, number, literal, symbol, directive };

    Type type;
    std::string text;
    std::size_t line = 0;  // where tokenize found it, counted from 0

    bool operator==(std::string_view other) const { return text == other; }
    bool is_word() const { return type == Type::word; }
    bool is_directive() const { return type == Type::directive; }
    bool is_any_of(std::initializer_list<std::string_view> texts) const;
    bool is_type_name() const;
    bool opens() const { return is_any_of({"(", "[", "{"}); }
    bool closes() const { return is_any_of({")", "]", "}"}); }
};

using Tokens = std::vector<Token>;

// Drops comments and white space. A preprocessor line is one token.
std::optional<Token> take_token(std::string_view& text);
Tokens tokenize(std::string_view text);

// Joins tokens with as little white space as keeps them apart.
std::string print(const Tokens& tokens);
std::string print(const Tokens& tokens, std::size_t begin, std::size_t end);
bool needs_space(const Token& left, const Token& right);

bool is_keyword(std::string_view word);

// The other bracket of the pair that has one at `at`.
std::size_t partner(const Tokens& tokens, std::size_t at);

// Whether the tokens from `at` on begin with these texts.
bool matches(const Tokens& tokens, std::size_t at, std::initializer_list<std::string_view> texts);

// Puts the tokens of `text` in place of those in [begin, end).
void replace(Tokens& tokens, std::size_t begin, std::size_t end, std::string_view text = {});

}  // namespace sfxgen::minify
