#include <algorithm>

#include "emit/minify/declarations.hpp"
#include "emit/minify/minify.hpp"

namespace sfxgen::minify {
namespace {

// A name, and the text that may stand for it.
using Substitutes = std::vector<std::pair<std::string, std::string>>;

std::vector<std::size_t> uses_of(const Tokens& tokens, const Declaration& declaration,
                                 const std::string& name) {
    std::vector<std::size_t> uses;
    for (std::size_t at = 1; at < tokens.size(); ++at) {
        if (tokens[at] == name && !tokens[at - 1].is_any_of({".", "->", "::"}) &&
            (at < declaration.begin || at >= declaration.end)) {
            uses.push_back(at);
        }
    }
    return uses;
}

Substitutes for_constant(const Tokens& tokens, const Declaration& constant) {
    const std::size_t first = constant.begin + 4;
    std::string value = print(tokens, first, constant.end - 1);
    value = constant.end - first == 2 ? value : '(' + value + ')';
    const std::size_t uses = uses_of(tokens, constant, constant.names[0]).size();
    const bool is_shorter = uses * value.size() <= uses * 2 + value.size() + 8;
    return is_shorter ? Substitutes{{constant.names[0], value}} : Substitutes{};
}

Substitutes for_declaration(const Tokens& tokens, const Declaration& declaration) {
    if (matches(tokens, declaration.begin, {"constexpr", "int"})) {
        return tokens[declaration.begin + 3] == "=" ? for_constant(tokens, declaration)
                                                    : Substitutes{};
    }
    if (tokens[declaration.begin] == "using" && declaration.end - declaration.begin == 5 &&
        !is_keyword(tokens[declaration.end - 2].text)) {
        return {{declaration.names[0], tokens[declaration.end - 2].text}};
    }
    Substitutes substitutes;
    if (tokens[declaration.begin] == "enum") {
        for (const std::string& name : declaration.names) {
            substitutes.emplace_back(
                name, substitutes.empty() ? "int" : std::to_string(substitutes.size() - 1));
        }
    }
    return substitutes;
}

void substitute_values(Tokens& tokens) {
    // From the end, since a name is only used behind its definition.
    const std::vector<Declaration> all = declarations(tokens);
    for (const Declaration& declaration : std::vector(all.rbegin(), all.rend())) {
        const Substitutes substitutes = for_declaration(tokens, declaration);
        if (!substitutes.empty()) {
            replace(tokens, declaration.begin, declaration.end);
        }
        for (const auto& [name, text] : substitutes) {
            const std::vector<std::size_t> uses = uses_of(tokens, {}, name);
            std::for_each(uses.rbegin(), uses.rend(),
                          [&, text = text](std::size_t at) { replace(tokens, at, at + 1, text); });
        }
    }
}

// What a call of a function without parameters can become, if anything: its block or its value.
std::string body_as_substitute(const Tokens& tokens, const Declaration& function) {
    const std::size_t body = function.body;
    if (function.kind != Declaration::Kind::function || !matches(tokens, body - 2, {"(", ")"}) ||
        body != function.begin + 5) {
        return {};
    }
    const Token& type = tokens[body - 4];
    const auto count = [&](std::string_view text) {
        return std::count(tokens.data() + body, tokens.data() + function.end, text);
    };
    if (type == "void") {
        return count("return") == 0 ? print(tokens, body, function.end) : "";
    }
    const bool is_one_value = tokens[body + 1] == "return" && count(";") == 1 && count("{") == 1;
    return is_one_value ? type.text + '(' + print(tokens, body + 2, function.end - 2) + ')' : "";
}

// Only into a later function, which sees all that this one sees. A member could hide a name.
bool inline_one_call(Tokens& tokens) {
    const std::vector<Declaration> all = declarations(tokens);
    for (const Declaration& function : all) {
        const std::string body = body_as_substitute(tokens, function);
        const auto uses = body.empty() ? std::vector<std::size_t>{}
                                       : uses_of(tokens, function, function.names[0]);
        if (uses.size() != 1 || uses[0] < function.end ||
            !matches(tokens, uses[0] + 1, {"(", ")"})) {
            continue;
        }
        const Declaration& caller = *std::ranges::upper_bound(all, uses[0], {}, &Declaration::end);
        const bool is_block = body[0] == '{';
        if (caller.kind == Declaration::Kind::function &&
            (!is_block || tokens[uses[0] + 3] == ";")) {
            replace(tokens, uses[0], uses[0] + (is_block ? 4 : 3), body);
            replace(tokens, function.begin, function.end);
            return true;
        }
    }
    return false;
}

}  // namespace

void substitute_definitions(Tokens& tokens) {
    substitute_values(tokens);
    while (inline_one_call(tokens)) {
    }
}

}  // namespace sfxgen::minify
