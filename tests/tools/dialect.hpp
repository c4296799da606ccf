// Checks the rules that generator/emit/minify/minify.hpp lists.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sfxgen::minify {

// For each place where pasted templates break a rule: what is wrong, and the line.
std::vector<std::string> breaches_of_dialect(std::string_view text);

}  // namespace sfxgen::minify
