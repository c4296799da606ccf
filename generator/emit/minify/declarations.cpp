#include "emit/minify/declarations.hpp"

namespace sfxgen::minify {
namespace {

using Kind = Declaration::Kind;

std::size_t past_semicolon(const Tokens& tokens, std::size_t at) {
    for (; tokens.at(at) != ";"; ++at) {
        if (tokens[at].opens()) {
            at = partner(tokens, at);
        }
    }
    return at + 1;
}

std::size_t skip_prefixes(const Tokens& tokens, std::size_t at) {
    if (tokens[at] == "template") {
        while (tokens.at(at++) != ">") {
        }
    }
    if (tokens[at] == "alignas") {
        at = partner(tokens, at + 1) + 1;
    }
    return tokens[at] == "[" ? partner(tokens, at) + 1 : at;
}

Declaration type_declaration(const Tokens& tokens, std::size_t begin, std::size_t keyword) {
    Declaration found{Kind::other, begin, past_semicolon(tokens, keyword), {}, keyword + 2};
    found.names.push_back(tokens[keyword + 1].text);
    if (tokens[keyword] == "struct") {
        found.kind = Kind::structure;
    } else if (tokens[keyword] == "enum") {
        for (std::size_t at = keyword + 2; at < found.end; ++at) {
            if (tokens[at].is_any_of({"{", ","}) && tokens[at + 1].is_word()) {
                found.names.push_back(tokens[at + 1].text);
            }
        }
    }
    return found;
}

Declaration declaration_at(const Tokens& tokens, std::size_t begin) {
    if (tokens[begin].is_directive()) {
        return {Kind::other, begin, begin + 1, {}};
    }
    std::size_t at = skip_prefixes(tokens, begin);
    if (tokens[at].is_any_of({"struct", "enum", "using", "namespace"}) && tokens[at + 1] != "::") {
        return type_declaration(tokens, begin, at);
    }
    while (!tokens.at(at).opens() && !tokens[at].is_any_of({"=", ";", ","})) {
        ++at;
    }
    if (matches(tokens, at, {"(", "*"})) {
        return {Kind::other, begin, past_semicolon(tokens, at), {tokens[at + 2].text}};
    }
    Declaration found{Kind::other, begin, 0, {tokens[at - 1].text}};
    if (tokens[at] != "(") {
        for (; tokens.at(at) != ";"; at = tokens[at].opens() ? partner(tokens, at) + 1 : at + 1) {
            if (tokens[at] == ",") {
                found.names.push_back(tokens[at + 1].text);
            }
        }
        found.end = at + 1;
        return found;
    }
    for (at = partner(tokens, at); !tokens.at(at).is_any_of({"{", ";"});) {
        ++at;
    }
    found.kind = tokens[at] == "{" ? Kind::function : Kind::prototype;
    found.body = at;
    found.end = (found.kind == Kind::function ? partner(tokens, at) : at) + 1;
    return found;
}

std::vector<Declaration> declarations_in(const Tokens& tokens, std::size_t at, std::size_t end) {
    std::vector<Declaration> found;
    for (; at < end; at = found.back().end) {
        found.push_back(declaration_at(tokens, at));
    }
    return found;
}

}  // namespace

std::vector<Declaration> declarations(const Tokens& tokens) {
    return declarations_in(tokens, 0, tokens.size());
}

std::vector<Declaration> members(const Tokens& tokens, const Declaration& structure) {
    if (structure.kind != Kind::structure) {
        return {};
    }
    return declarations_in(tokens, structure.body + 1, partner(tokens, structure.body));
}

}  // namespace sfxgen::minify
