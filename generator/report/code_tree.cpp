#include "report/code_tree.hpp"

#include <algorithm>
#include <span>

#include "report/formats.hpp"

namespace sfxgen {
namespace {

constexpr std::size_t level_width = 30;
constexpr std::size_t line_height = 22;
constexpr std::size_t margin = 14;

class Drawing {
public:
    // Draws the subtree of leaves that share their first `depth` digits, and returns its root's y
    // coordinate.
    std::size_t draw(std::span<const Leaf> leaves, std::size_t depth) {
        const std::size_t x = margin + depth * level_width;
        if (leaves[0].code.size() == depth) {
            const std::size_t y = margin + lines_++ * line_height;
            label(x + 6, y + 4, leaves[0].label + " = " + leaves[0].code, "");
            return y;
        }
        const auto zeros = std::ranges::count_if(
            leaves, [&](const Leaf& leaf) { return leaf.code[depth] == '0'; });
        std::vector<std::size_t> heights;
        for (const std::span<const Leaf> side : {leaves.first(zeros), leaves.subspan(zeros)}) {
            if (!side.empty()) {
                heights.push_back(draw(side, depth + 1));
                path_ += 'M' + std::to_string(x) + ' ' + std::to_string(heights.back()) + 'h' +
                         std::to_string(level_width);
                label(x + 5, heights.back() - 3, side[0].code.substr(depth, 1), " class=\"bit\"");
            }
        }
        path_ += 'M' + std::to_string(x) + ' ' + std::to_string(heights.front()) + 'V' +
                 std::to_string(heights.back());
        return (heights.front() + heights.back()) / 2;
    }

    std::string finish(std::size_t depth) const {
        return element("svg", element("path", "", "d=\"" + path_ + '"') + labels_,
                       R"(role="img" aria-label="The code tree" width=")" +
                           std::to_string(depth * (level_width + 8) + 240) + "\" height=\"" +
                           std::to_string(lines_ * line_height + margin) + '"');
    }

private:
    void label(std::size_t x, std::size_t y, const std::string& text, const std::string& more) {
        labels_ +=
            element("text", escape_html(text),
                    "x=\"" + std::to_string(x) + "\" y=\"" + std::to_string(y) + '"' + more) +
            '\n';
    }

    std::size_t lines_ = 0;
    std::string path_;
    std::string labels_;
};

}  // namespace

std::string draw_code_tree(std::vector<Leaf> leaves) {
    if (leaves.empty()) {
        return "";
    }
    std::ranges::sort(leaves, {}, &Leaf::code);
    std::size_t depth = 0;
    for (const Leaf& leaf : leaves) {
        depth = std::max(depth, leaf.code.size());
    }
    Drawing drawing;
    drawing.draw(leaves, 0);
    return element("div", drawing.finish(depth), "class=\"scroll\"") + '\n';
}

}  // namespace sfxgen
