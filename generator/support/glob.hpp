// Patterns as POSIX's fnmatch reads them in the C locale: *, ?, [a-z], [!a-z], [[:digit:]], and a
// backslash that makes the next character plain. They mean the same on every system.
#pragma once

#include <string>
#include <string_view>

namespace sfxgen {

// Whether a wildcard may stand for a slash.
enum class Slashes { match, separate };

// The first works on bytes, and the second on characters.
bool matches_glob(std::string_view pattern, std::string_view text, Slashes slashes);
bool matches_glob(std::u32string_view pattern, std::u32string_view text, Slashes slashes);

// Whether the pattern has no character with a meaning of its own.
bool is_literal(std::string_view pattern);
// The pattern that matches only this text.
std::string escape_glob(std::string_view text);

}  // namespace sfxgen
