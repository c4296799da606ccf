#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace sfxgen {

using Row = std::vector<std::string>;

// Prints aligned columns. `alignment` has an 'l' or an 'r' for each.
void print_table(std::ostream& out, const std::vector<Row>& rows, std::string_view alignment);

}  // namespace sfxgen
