#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace sfxgen {

using Row = std::vector<std::string>;

// Breaks a line at 100 columns.
void print_wrapped(std::ostream& out, std::string_view text);

// Prints aligned columns. `alignment` has an 'l' or an 'r' for each. To stay within 100 columns it
// closes up the gaps, and then drops the commas from numbers.
void print_table(std::ostream& out, std::vector<Row> rows, std::string_view alignment);

}  // namespace sfxgen
