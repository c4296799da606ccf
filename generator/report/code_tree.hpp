#pragma once

#include <string>
#include <vector>

namespace sfxgen {

struct Leaf {
    std::string code;  // of the digits 0 and 1
    std::string label;
};

// Draws a prefix code as SVG, with the root on the left and a line for each leaf.
std::string draw_code_tree(std::vector<Leaf> leaves);

}  // namespace sfxgen
