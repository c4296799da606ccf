// Finds the declarations at the top of a program, or in the body of a struct.
#pragma once

#include "emit/minify/tokens.hpp"

namespace sfxgen::minify {

struct Declaration {
    enum class Kind { function, prototype, structure, other };

    Kind kind = Kind::other;
    std::size_t begin = 0;
    std::size_t end = 0;
    std::vector<std::string> names;  // an enum declares several, a directive none
    std::size_t body = 0;            // the opening brace of a function or struct
};

std::vector<Declaration> declarations(const Tokens& tokens);
std::vector<Declaration> members(const Tokens& tokens, const Declaration& structure);

}  // namespace sfxgen::minify
