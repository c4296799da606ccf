// Draws a prefix tree with the root on the left and a line for each leaf.
#pragma once

#include <functional>

#include "textbook/prefix_tree.hpp"

namespace sfxgen {

// Says something of the node with this number.
using NodeText = std::function<std::string(Size)>;

// `edge_attributes` go on the edge that leads to a node, and `node_attributes` on its label.
std::string tree_as_svg(const PrefixTree& tree, const NodeText& label,
                        const NodeText& edge_attributes, const NodeText& node_attributes);

std::string tree_as_text(const PrefixTree& tree, const NodeText& label);

}  // namespace sfxgen
