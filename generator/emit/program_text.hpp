// What the source programs share: the step from pasted templates to the text that is written.
#pragma once

#include "emit/frame.hpp"
#include "emit/source_style.hpp"

namespace sfxgen {

// The switches that the style turns on.
Features features_of(const SourceStyle& style);

// Shortens the pasted text, or tidies it for a reader.
std::string finish_program(const std::string& pasted, const SourceStyle& style);

// The start of a name, in characters that mean nothing to a comment or a shell.
std::string harmless_name(std::string_view name);

// Without -O2, the slower methods take several times as long.
constexpr std::string_view run_command = "g++ -std=c++17 -O2 THIS.cpp && ./a.out";

}  // namespace sfxgen
