#pragma once

#include "report/comparison.hpp"

namespace sfxgen {

// HTML: a stacked bar for each method as source, against the original and zlib.
std::string comparison_chart(const Comparison& comparison, std::string_view winner);

}  // namespace sfxgen
