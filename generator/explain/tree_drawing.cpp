#include "explain/tree_drawing.hpp"

#include "report/formats.hpp"

namespace sfxgen {
namespace {

constexpr Size line_height = 24;
constexpr Size margin = 14;
constexpr Size letter_width = 8;
constexpr Size edge_width = 30;

struct TreeDrawing {
    const PrefixTree& tree;
    const NodeText& label;
    const NodeText& edge_attributes;
    const NodeText& node_attributes;
    Size line_count = 0;
    Size width = 0;
    std::string elements = {};

    void add_text(Size x, Size y, const std::string& text, const std::string& attributes) {
        elements +=
            element("text", escape_html(text),
                    "x=\"" + std::to_string(x) + "\" y=\"" + std::to_string(y) + '"' + attributes) +
            '\n';
    }

    // Returns the height at which the node stands.
    Size draw(Size number, Size x) {
        const PrefixTree::Node& node = tree.nodes[number];
        const std::string text = label(number);
        const Size fork = x + terminal_width(text) * letter_width + 10;
        width = std::max(width, fork + margin);
        Size y = margin + line_count * line_height;
        if (node.is_leaf()) {
            ++line_count;
        } else {
            const std::array heights = {draw(node.children[0], fork + edge_width),
                                        draw(node.children[1], fork + edge_width)};
            y = (heights[0] + heights[1]) / 2;
            for (Size bit = 0; bit < 2; ++bit) {
                const std::string attributes = edge_attributes(node.children[bit]);
                elements += element("path", "",
                                    "d=\"M" + std::to_string(fork - 4) + ' ' + std::to_string(y) +
                                        "h6V" + std::to_string(heights[bit]) + 'H' +
                                        std::to_string(fork + edge_width) + '"' + attributes);
                add_text(fork + 10, heights[bit] - 3, std::to_string(bit),
                         " class=\"bit\"" + attributes);
            }
        }
        add_text(x + 4, y + 4, text, node_attributes(number));
        return y;
    }
};

}  // namespace

std::string tree_as_svg(const PrefixTree& tree, const NodeText& label,
                        const NodeText& edge_attributes, const NodeText& node_attributes) {
    TreeDrawing drawing{tree, label, edge_attributes, node_attributes};
    drawing.draw(tree.root, 0);
    return element("div",
                   element("svg", drawing.elements,
                           R"(role="img" aria-label="The code tree" width=")" +
                               std::to_string(drawing.width) + "\" height=\"" +
                               std::to_string(drawing.line_count * line_height + margin) + '"'),
                   R"(class="scroll" tabindex="0")");
}

std::string tree_as_text(const PrefixTree& tree, const NodeText& label) {
    std::string text;
    for (const Size number : tree.preorder(tree.root)) {
        const std::string& path = tree.nodes[number].path;
        for (Size depth = 1; depth < path.size(); ++depth) {
            text += path[depth - 1] == '0' ? "|    " : "     ";
        }
        text.append(path.empty()         ? ""
                    : path.back() == '0' ? "+-0- "
                                         : "+-1- ")
            .append(label(number)) += '\n';
    }
    return text;
}

}  // namespace sfxgen
