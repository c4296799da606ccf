#include <algorithm>
#include <limits>

#include "emit/minify/minify.hpp"

namespace sfxgen::minify {
namespace {

using Type = Token::Type;

// Where the operand that ends before `end` begins, if it is a name followed by nothing but calls,
// subscripts and members, perhaps behind a `*` and a `++`.
std::size_t operand_start(const Tokens& tokens, std::size_t end) {
    std::size_t at = end - 1;
    while (tokens[at].closes() || tokens[at - 1].is_any_of({".", "->"})) {
        const std::size_t before = tokens[at].closes() ? partner(tokens, at) - 1 : at - 2;
        if (!tokens[before].closes() && (!tokens[before].is_word() || tokens[before] == "return")) {
            return before + 1;
        }
        at = before;
    }
    at -= tokens[at - 1].is_any_of({"++", "--"}) ? 1 : 0;
    return tokens[at - 1] == "*" && tokens[at - 2].is_any_of({"(", "&&", "||", ";"}) ? at - 1 : at;
}

void shorten_number(Token& token) {
    if (token.type == Type::literal && token.text[0] == '\'') {
        const bool plain = token.text.size() == 3;
        if (plain || token == "'\\\\'") {
            const int value = plain ? static_cast<unsigned char>(token.text[1]) : '\\';
            token = {Type::number, std::to_string(value)};
        }
    } else if (token.type == Type::number) {
        std::size_t used = 0;
        const unsigned long long value = std::stoull(token.text, &used, 0);
        // Larger values would change their type.
        if (used == token.text.size() && value <= std::numeric_limits<int>::max()) {
            token.text = std::to_string(value);
        }
    }
}

void shorten_cast(Tokens& tokens, std::size_t at) {
    std::size_t opener = at;
    while (tokens.at(opener) != "(") {
        ++opener;
    }
    const std::string type = print(tokens, at + 2, opener - 1);
    const std::size_t closer = partner(tokens, opener);
    if (opener == at + 4) {
        replace(tokens, at, opener, type);
        return;
    }
    const bool binds_tightly = !tokens[closer + 1].is_any_of({"[", "->", "."});
    if (!binds_tightly) {
        replace(tokens, closer, closer, ")");
        replace(tokens, at, opener, "((" + type + ")");
    } else if (operand_start(tokens, closer) == opener + 1) {
        replace(tokens, closer, closer + 1);
        replace(tokens, at, opener + 1, "(" + type + ")");
    } else {
        replace(tokens, at, opener, "(" + type + ")");
    }
}

// Whether what ends before `at` is only tested for truth.
bool is_condition_end(const Tokens& tokens, std::size_t at) {
    if (tokens[at].is_any_of({"&&", "||", "?"})) {
        return true;
    }
    if (tokens[at] == ";") {
        // Of the two in the head of a `for`, only the second is followed by no other.
        while (++at + 1 < tokens.size() && !tokens[at].closes() && tokens[at] != ";") {
            at = tokens[at].opens() ? partner(tokens, at) : at;
        }
    }
    return tokens[at] == ")" &&
           tokens[partner(tokens, at) - 1].is_any_of({"if", "while", "for", "require"});
}

void shorten_comparison(Tokens& tokens, std::size_t at) {
    const std::size_t start = operand_start(tokens, at);
    const bool qualified = tokens[start - 1] == "::";
    const std::size_t first = !qualified                   ? start
                              : tokens[start - 2] == "std" ? start - 2
                                                           : start - 1;
    // Compilers warn of a shift or product that is used as a condition.
    if (!tokens[first - 1].is_any_of({"(", "&&", "||", "=", ",", "return", ";", ":"}) ||
        !(tokens[at + 2].is_any_of({";", ",", ")"}) || is_condition_end(tokens, at + 2))) {
        return;
    }
    if (tokens[at] == "==") {
        replace(tokens, at, at + 2);
        replace(tokens, first, first, "!");
    } else if (is_condition_end(tokens, at + 2)) {
        replace(tokens, at, at + 2);
    }
}

// `const` on a value only guards against mistakes. On a pointer or a reference it also decides what
// may be passed, so there it stays.
bool is_needless_const(const Tokens& tokens, std::size_t at) {
    return tokens[at] == "const" && tokens[at + 1].is_type_name() && tokens[at + 2].is_word();
}

// Two plain numbers and an operator, which nothing beside them binds more tightly.
void fold_constant(Tokens& tokens, std::size_t at) {
    const auto is_plain = [&](std::size_t place) {
        const std::string& text = tokens[place].text;
        return text.size() < 6 && text.find_first_not_of("0123456789") == std::string::npos;
    };
    if (at + 4 >= tokens.size() || !is_plain(at + 1) || !is_plain(at + 3) ||
        !tokens[at].is_any_of({"(", "[", ",", "=", "==", "<"}) ||
        !tokens[at + 4].is_any_of({")", "]", ",", ";", "?", "&&"})) {
        return;
    }
    const int left = std::stoi(tokens[at + 1].text);
    const int right = std::stoi(tokens[at + 3].text);
    const Token& sign = tokens[at + 2];
    const int value = sign == "+"                                ? left + right
                      : sign == "-"                              ? left - right
                      : sign == "/" && right > 0                 ? left / right
                      : sign == "<<" && left < 100 && right < 20 ? left << right
                                                                 : -1;
    const bool only_groups = tokens[at] == "(" && tokens[at + 4] == ")" &&
                             tokens[at - 1].type == Type::symbol && !tokens[at - 1].closes();
    const std::size_t margin = only_groups ? 1 : 0;
    if (value >= 0 &&
        std::to_string(value).size() <= print(tokens, at + 1 - margin, at + 4 + margin).size()) {
        replace(tokens, at + 1 - margin, at + 4 + margin, std::to_string(value));
    }
}

// A comparison is 1 or 0 already. Its type is then bool, which only `auto` would notice.
void drop_one_or_zero(Tokens& tokens, std::size_t at) {
    if (!matches(tokens, at, {"?", "1", ":", "0"}) ||
        !tokens[at + 4].is_any_of({")", "]", ",", ";"})) {
        return;
    }
    bool compares = false;
    std::size_t before = at - 1;
    for (; !tokens[before].opens() &&
           !tokens[before].is_any_of({"=", "+=", ",", ";", ":", "?", "return"});
         --before) {
        compares = compares || tokens[before].is_any_of({"==", "!=", "<", ">", "<=", ">="});
        before = tokens[before].closes() ? partner(tokens, before) : before;
    }
    if (compares && tokens[before].is_any_of({"(", "[", ",", "=", "+="}) &&
        tokens[before - 2] != "auto") {
        replace(tokens, at, at + 4);
    }
}

void shorten_token(Tokens& tokens, std::size_t at) {
    Token& token = tokens[at];
    // Only numbers are needed while compiling.
    const bool is_needless_constexpr =
        matches(tokens, at, {"constexpr", "auto"}) || matches(tokens, at, {"constexpr", "String"});
    if (token == "inline" || is_needless_const(tokens, at) || matches(tokens, at, {",", "}"}) ||
        is_needless_constexpr) {
        replace(tokens, at, at + 1);
    } else if (token.is_any_of({"nullptr", "false", "true"})) {
        replace(tokens, at, at + 1, token == "true" ? "1" : "0");
    } else if (matches(tokens, at, {"[", "[", "noreturn"})) {
        replace(tokens, at, at + 5);
    } else if (token == "typename") {
        token.text = "class";
    } else if (token == "constexpr") {
        token.text = "const";
    } else if (token.is_any_of({"static_cast", "reinterpret_cast"})) {
        shorten_cast(tokens, at);
    } else if (token.text[0] == '"' && tokens[at + 1].text[0] == '"') {
        token.text.pop_back();
        token.text += tokens[at + 1].text.substr(1);
        replace(tokens, at + 1, at + 2);
    }
}

}  // namespace

void shorten_expressions(Tokens& tokens) {
    std::ranges::for_each(tokens, shorten_number);
    // From the end, so that an edit never moves what is still to be looked at.
    for (std::size_t at = tokens.size() - 1; at-- > 0;) {
        shorten_token(tokens, at);
        fold_constant(tokens, at);
        drop_one_or_zero(tokens, at);
    }
    for (std::size_t at = tokens.size() - 1; at-- > 0;) {
        if (tokens[at].is_any_of({"==", "!="}) && tokens[at + 1] == "0") {
            shorten_comparison(tokens, at);
        }
    }
}

}  // namespace sfxgen::minify
