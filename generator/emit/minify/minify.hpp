// Makes pasted templates short without changing what they do.
//
// The minifier is no general one. It relies on rules that the templates keep:
//  - A name from outside is qualified (std::fopen, ::mkdir), in capitals (a macro), or a member
//    that no struct of ours has.
//  - Types, and only types, begin with a capital. Bodies have braces.
//  - Each statement declares one variable, and no local or member hides a name at the top.
//  - An enum only names the numbers from 0, and a constant or an alias is defined once.
//  - Structs are plain: no base, constructor or private part. Literals are too: no prefix or
//    separator.
//  - A conditional that is left for the compiler (#ifdef _WIN32) encloses whole statements.
// tests/tools/dialect.cpp checks these. Only a compiler can know whose a member is, so the
// test also compiles what the minifier makes.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "emit/minify/tokens.hpp"

namespace sfxgen::minify {

using Names = std::set<std::string, std::less<>>;

struct Macros {
    struct Definition {
        Token name;
        Tokens body;
    };

    std::size_t position;  // the token before which they are defined
    std::vector<Definition> definitions;
};

// A whole program, as short as it gets. Names in `kept` stay as they are.
std::string shorten_program(std::string_view text, const Names& kept);

// The text as it is, but for the lines and comments of what `roots` do not need.
std::string drop_unused_lines(std::string_view text, const Names& roots);

// The steps, in the order that they run.

// Drops `namespace sfx`, and the declarations and methods that `roots` do not need.
void prune(Tokens& tokens, const Names& roots);
// Puts constants, aliases and functions that are called once in place of their names.
void substitute_definitions(Tokens& tokens);
// Spells keywords, numbers, casts and comparisons in fewer characters.
void shorten_expressions(Tokens& tokens);
// Drops braces.
void shorten_statements(Tokens& tokens);
// Turns `T a; T b;` into `T a, b;`.
void join_declarations(Tokens& tokens);
// Gives our names numbers, and reuses a number wherever scopes allow.
void number_names(Tokens& tokens, const Names& kept);
// Replaces repeated runs of tokens by numbered macros, while that pays.
Macros factor_macros(Tokens& tokens);
// Spells the numbered names with letters, the commonest with one.
void spell_names(Tokens& tokens, Macros& macros);

void unwrap_namespace(Tokens& tokens);
// A keyword, a macro, or one of the few names of the library that have no qualifier.
bool is_foreign(std::string_view word);
bool is_library_macro(std::string_view word);

// Stands for a name between number_names and spell_names.
Token numbered_name(std::size_t number);
bool is_numbered_name(const Token& token);

}  // namespace sfxgen::minify
