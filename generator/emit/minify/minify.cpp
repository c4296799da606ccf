#include "emit/minify/minify.hpp"

namespace sfxgen::minify {

std::string shorten_program(std::string_view text, const Names& kept) {
    Tokens tokens = tokenize(text);
    prune(tokens, {"main"});
    substitute_definitions(tokens);
    shorten_expressions(tokens);
    shorten_statements(tokens);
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
