// Pastes templates into one text, as a preprocessor would that knows only our own switches.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace sfxgen {

// The switches of templates/features.hpp that are on.
using Features = std::set<std::string, std::less<>>;

// With SFX_READABLE, a line of this and the file's path stands over the code of each file.
constexpr std::string_view heading_mark = "// file: ";

// Each file, and each that it includes in quotes, appears once. Conditions on SFX_ switches are
// resolved; all others are left for the compiler.
std::string paste_templates(const std::vector<std::string>& files, const Features& features);

}  // namespace sfxgen
