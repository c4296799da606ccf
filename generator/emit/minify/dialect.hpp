// The minifier is no general one. It leans on habits that the templates keep:
//  - A name from outside is qualified (std::fopen, ::mkdir), in capitals (a macro), or a member
//    that no struct of ours has.
//  - Types, and only types, begin with a capital. Bodies have braces.
//  - Each statement declares one variable, and no local or member hides a name at the top.
//  - An enum only names the numbers from 0, and a constant or an alias is defined once.
//  - Structs are plain: no base, constructor or private part. Literals are too: no prefix or
//    separator.
//  - A conditional that is left for the compiler (#ifdef _WIN32) encloses whole statements.
// tests/tools/check_templates.cpp checks these. Only a compiler can know whose a member is, so the
// test also compiles what the minifier makes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sfxgen::minify {

// For each place where pasted templates break a habit: what is wrong, and the line.
std::vector<std::string> breaches_of_dialect(std::string_view text);

}  // namespace sfxgen::minify
