#include "textbook/prefix_tree.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "codecs/methods/symbol_code.hpp"

namespace sfxgen {
namespace {

using TreeNodes = std::vector<PrefixTree::Node>;

// The leaves are sorted by weight, and each merge is at least as heavy as the one before. So the
// lightest tree is at the head of one of the two queues. A tie goes to the leaf, which keeps the
// tree shallow.
Size merge_lightest(TreeNodes& nodes) {
    std::ranges::stable_sort(nodes, {}, &PrefixTree::Node::weight);
    const Size leaf_count = nodes.size();
    Size leaf = 0;
    Size branch = leaf_count;
    const auto take_lightest = [&] {
        const bool is_leaf = leaf < leaf_count &&
                             (branch == nodes.size() || nodes[leaf].weight <= nodes[branch].weight);
        return is_leaf ? leaf++ : branch++;
    };
    while (nodes.size() < 2 * leaf_count - 1) {
        const std::array pair = {take_lightest(), take_lightest()};
        nodes.push_back({nodes[pair[0]].weight + nodes[pair[1]].weight, "", pair});
    }
    return nodes.size() - 1;
}

Size split_group(TreeNodes& nodes, std::span<const Size> group) {
    if (group.size() == 1) {
        return group[0];
    }
    const Size branch = nodes.size();
    nodes.emplace_back();
    const Size cut = fano_cut(group, [&](Size leaf) { return nodes[leaf].weight; });
    const std::array halves = {split_group(nodes, group.first(cut)),
                               split_group(nodes, group.subspan(cut))};
    nodes[branch] = {nodes[halves[0]].weight + nodes[halves[1]].weight, "", halves};
    return branch;
}

Size split_in_halves(TreeNodes& nodes) {
    std::ranges::stable_sort(nodes, std::greater{}, &PrefixTree::Node::weight);
    std::vector<Size> all(nodes.size());
    std::iota(all.begin(), all.end(), 0);
    return split_group(nodes, all);
}

SymbolCounts covering(SymbolCounts corpus, const SymbolCounts& counts) {
    for (int byte = 0; byte < 256; ++byte) {
        corpus.try_emplace(std::string(1, static_cast<char>(byte)), 1);
    }
    for (const auto& [symbol, count] : counts) {
        corpus.try_emplace(symbol, 1);
    }
    return corpus;
}

}  // namespace

void for_each_text_symbol(ByteView raw, Alphabet alphabet,
                          const std::function<bool(std::string_view)>& visit) {
    for (Size size = 0; !raw.empty(); raw = raw.subspan(size)) {
        size = symbol_size(raw, alphabet);
        if (!visit(as_text(raw.first(size)))) {
            return;
        }
    }
}

void add_symbol_counts(SymbolCounts& counts, ByteView raw, Alphabet alphabet) {
    std::unordered_map<std::string_view, Size> found;
    for_each_text_symbol(raw, alphabet,
                         [&](std::string_view symbol) { return ++found[symbol] > 0; });
    for (const auto& [symbol, count] : found) {
        counts[std::string(symbol)] += count;
    }
}

Size PrefixTree::bits_for(const SymbolCounts& counts) const {
    Size bits = 0;
    for (const auto& [symbol, count] : counts) {
        bits += count * codeword(symbol).size();
    }
    return bits;
}

std::vector<Size> PrefixTree::preorder(Size top) const {
    std::vector<Size> order;
    for (std::vector<Size> pending(nodes.empty() ? 0 : 1, top); !pending.empty();) {
        const Node& node = nodes[order.emplace_back(pending.back())];
        pending.pop_back();
        if (!node.is_leaf()) {
            pending.insert(pending.end(), node.children.rbegin(), node.children.rend());
        }
    }
    return order;
}

PrefixTree build_tree(const Method& method, const SymbolCounts& counts,
                      const std::optional<SymbolCounts>& corpus) {
    PrefixTree tree;
    for (const auto& [symbol, count] : corpus ? covering(*corpus, counts) : counts) {
        tree.nodes.push_back({count, symbol});
    }
    if (!tree.nodes.empty()) {
        tree.root =
            method.name == "huffman" ? merge_lightest(tree.nodes) : split_in_halves(tree.nodes);
    }
    for (const Size number : tree.preorder(tree.root)) {
        const PrefixTree::Node& node = tree.nodes[number];
        if (node.is_leaf()) {
            tree.leaves.emplace(node.symbol, number);
        } else {
            tree.nodes[node.children[0]].path = node.path + '0';
            tree.nodes[node.children[1]].path = node.path + '1';
        }
    }
    return tree;
}

}  // namespace sfxgen
