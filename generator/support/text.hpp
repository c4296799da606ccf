// Formats names and numbers for messages.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "support/bytes.hpp"

namespace sfxgen {

struct CodePoint {
    U32 value;
    Size size;  // in bytes
};

// The character at the start of `text`, if it is well-formed UTF-8.
std::optional<CodePoint> first_code_point(std::string_view text);
bool is_utf8(std::string_view text);

// Escapes control characters and invalid UTF-8 as \xNN, so that the text is safe on a terminal.
std::string printable(std::string_view text);

// Equal for two names that a file system without letter case would take for one.
std::u32string fold_case(std::string_view text);

// Nothing unless all of the text is a decimal number.
std::optional<Signed> parse_integer(std::string_view text);

// Of the C identifier at the start of `text`; 0 if there is none.
Size identifier_size(std::string_view text);

void replace_all(std::string& text, std::string_view mark, std::string_view value);
std::string lower_case(std::string_view text);
std::string with_commas(Size number);
std::string decimal(double value, int places);
// "12.3 MB".
std::string in_units(double bytes);
// "1 file", "2 files".
std::string counted(Size count, std::string_view singular, std::string_view plural);

void warn(std::string_view message);

}  // namespace sfxgen
