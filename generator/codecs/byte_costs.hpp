// What each byte of a block costs in the packed stream, for --explain.
#pragma once

#include "support/bytes.hpp"

namespace sfxgen {

// In bits. Code tables, headers and padding belong to no byte.
using ByteCosts = std::vector<float>;

// The next `count` bytes were coded together, and share the bits evenly.
inline void add_cost(ByteCosts& costs, Size count, double bits) {
    if (count > 0) {
        costs.insert(costs.end(), count, static_cast<float>(bits / static_cast<double>(count)));
    }
}

}  // namespace sfxgen
