#include "emit/minify/minify.hpp"

#include "emit/minify/declarations.hpp"

namespace sfxgen::minify {
namespace {

// An edit moves all that follows it, so it is quicker to take one declaration at a time.
Tokens with_shorter_bodies(const Tokens& tokens) {
    Tokens shorter;
    for (const Declaration& declaration : declarations(tokens)) {
        Tokens piece(tokens.data() + declaration.begin, tokens.data() + declaration.end);
        shorten_expressions(piece);
        shorten_statements(piece);
        shorter.insert(shorter.end(), piece.begin(), piece.end());
    }
    return shorter;
}

}  // namespace

std::string shorten_program(std::string_view text, const Names& kept) {
    Tokens tokens = tokenize(text);
    prune(tokens, {"main"});
    substitute_definitions(tokens);
    tokens = with_shorter_bodies(tokens);
    join_declarations(tokens);
    number_names(tokens, kept);
    Macros macros = factor_macros(tokens);
    spell_names(tokens, macros);

    auto place = tokens.begin() + static_cast<std::ptrdiff_t>(macros.position);
    for (const Macros::Definition& macro : macros.definitions) {
        const std::string line = "#define " + macro.name.text + ' ' + print(macro.body);
        place = tokens.insert(place, {Token::Type::directive, line}) + 1;
    }
    return print(tokens) + '\n';
}

}  // namespace sfxgen::minify
