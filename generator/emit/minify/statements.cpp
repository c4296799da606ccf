#include <algorithm>

#include "emit/minify/minify.hpp"

namespace sfxgen::minify {
namespace {

std::size_t next_at_same_depth(const Tokens& tokens, std::size_t at) {
    return (tokens.at(at).opens() ? partner(tokens, at) : at) + 1;
}

std::size_t statement_end(const Tokens& tokens, std::size_t at) {
    const Token& first = tokens.at(at);
    if (first.is_directive() || first == "{") {
        return next_at_same_depth(tokens, at);
    }
    if (first.is_any_of({"if", "for", "while", "catch"})) {
        at = statement_end(tokens, partner(tokens, at + 1) + 1);
        return first == "if" && tokens.at(at) == "else" ? statement_end(tokens, at + 1) : at;
    }
    if (first.is_any_of({"do", "try"})) {
        return statement_end(tokens, statement_end(tokens, at + 1));
    }
    while (tokens.at(at) != ";") {
        at = next_at_same_depth(tokens, at);
    }
    return at + 1;
}

bool has_at_top(const Tokens& tokens, std::size_t opener, std::string_view word) {
    for (std::size_t at = opener + 1; !tokens[at].closes(); at = next_at_same_depth(tokens, at)) {
        if (tokens[at] == word) {
            return true;
        }
    }
    return false;
}

// A qualified name may begin a declaration too, so it counts only when it is called.
bool is_expression_statement(const Tokens& tokens, std::size_t at) {
    const Token& first = tokens[at];
    if (first == "::") {
        return tokens[at + 2] == "(";
    }
    if (matches(tokens, at + 1, {"::"})) {
        return tokens[at + 3] == "(";
    }
    return !first.is_directive() && !first.is_type_name() && !is_keyword(first.text) &&
           first != "{";
}

// Turns { a; b; } into { a, b; }.
void join_expressions(Tokens& tokens, std::size_t opener) {
    std::vector<std::size_t> semicolons;
    for (std::size_t at = opener + 1; tokens[at] != "}"; at = semicolons.back() + 1) {
        if (!is_expression_statement(tokens, at)) {
            return;
        }
        semicolons.push_back(statement_end(tokens, at) - 1);
    }
    for (std::size_t i = 0; i + 1 < semicolons.size(); ++i) {
        tokens[semicolons[i]].text = ",";
    }
}

void drop_braces(Tokens& tokens, std::size_t opener) {
    const std::size_t before = opener - 1;
    const std::size_t owner_at = tokens[before] == ")" ? partner(tokens, before) - 1 : before;
    const Token& owner = tokens[owner_at];
    const std::size_t closer = partner(tokens, opener);
    // A statement that begins a line would draw a warning of misleading indentation. So would one
    // on a later line than its condition, which may be broken at any closing brace.
    const bool begins_line = tokens[owner_at - 1].is_directive() ||
                             std::any_of(&tokens[owner_at], &tokens[opener],
                                         [](const Token& token) { return token == "}"; });
    if (!owner.is_any_of({"if", "for", "while", "else", "do"}) || closer == opener + 1 ||
        begins_line) {
        return;
    }
    join_expressions(tokens, opener);
    const bool else_would_dangle =
        owner == "if" && has_at_top(tokens, opener, "if") &&
        (has_at_top(tokens, opener, "else") || tokens[closer + 1] == "else");
    if (statement_end(tokens, opener + 1) == closer && !else_would_dangle) {
        replace(tokens, closer, closer + 1);
        replace(tokens, opener, opener + 1);
    }
}

// A block that stands as a statement, as an inlined function does, needs its braces only to
// declare.
bool unwrap_block(Tokens& tokens, std::size_t opener) {
    const std::size_t closer = partner(tokens, opener);
    if (!tokens[opener - 1].is_any_of({";", "{"}) || !tokens[opener + 1].is_word() ||
        !tokens[closer - 1].is_any_of({";"})) {
        return false;
    }
    for (std::size_t at = opener + 1; at < closer; at = statement_end(tokens, at)) {
        if (!is_expression_statement(tokens, at) && !tokens[at].is_any_of({"if", "for", "while"})) {
            return false;
        }
    }
    replace(tokens, closer, closer + 1);
    replace(tokens, opener, opener + 1);
    return true;
}

// The number of tokens in the type, if `at` begins the declaration of a plain variable; otherwise
// 0.
std::size_t declared_type_size(const Tokens& tokens, std::size_t at) {
    const std::size_t name = at + (tokens[at] == "const" ? 2 : 1);
    const bool declares = name + 1 < tokens.size() && tokens[name - 1].is_type_name() &&
                          tokens[name - 1] != "auto" && tokens[name].is_word() &&
                          tokens[name + 1].is_any_of({"=", ";", "[", "{", ","});
    return declares ? name - at : 0;
}

}  // namespace

void shorten_statements(Tokens& tokens) {
    // From the end, so that inner blocks are done before the blocks around them.
    for (std::size_t at = tokens.size(); at-- > 2;) {
        if (tokens[at] == "{" && !unwrap_block(tokens, at)) {
            drop_braces(tokens, at);
        }
    }
}

void join_declarations(Tokens& tokens) {
    for (std::size_t at = tokens.size() - 1; at-- > 1;) {
        const std::size_t type_size = declared_type_size(tokens, at);
        if (type_size == 0 || !tokens[at - 1].is_any_of({";", "{", "}"})) {
            continue;
        }
        const std::size_t next = statement_end(tokens, at);
        if (next < tokens.size() && declared_type_size(tokens, next) == type_size &&
            tokens[next + type_size - 1] == tokens[at + type_size - 1].text) {
            replace(tokens, next - 1, next + type_size, ",");
        }
    }
}

}  // namespace sfxgen::minify
