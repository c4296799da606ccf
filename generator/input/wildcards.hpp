// Expands * and ? in inputs, where the shell does not.
#pragma once

#include <string>
#include <vector>

namespace sfxgen {

// On Windows, replaces each input that has a wildcard by the paths that it matches, in any letter
// case, and throws if there are none. No name there can hold a wildcard. Elsewhere it changes
// nothing.
std::vector<std::string> expand_wildcards(const std::vector<std::string>& inputs);

}  // namespace sfxgen
