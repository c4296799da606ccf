// Names and numbers, as people read them.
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

// Valid UTF-8 on one line, with nothing in it that a terminal would obey. Other bytes become \xNN.
std::string printable(std::string_view text);

// One word for a shell. A path that begins with a dash gets "./" in front.
std::string shell_path(std::string_view path);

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
