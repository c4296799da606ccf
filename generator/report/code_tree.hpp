#pragma once

#include <string>
#include <vector>

namespace sfxgen {

struct Leaf {
    std::string code;  // of the digits 0 and 1
    std::string label;
};

// SVG, with the root on the left and a line for each leaf. No code may be the start of another.
std::string draw_code_tree(std::vector<Leaf> leaves);

}  // namespace sfxgen
