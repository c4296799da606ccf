// The trees of Huffman and of Shannon and Fano, built as a textbook builds them: with no limit on
// their depth, and with the codewords read off their edges.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "codecs/methods.hpp"

namespace sfxgen {

// How often each symbol occurs. A symbol is its 1 to 4 bytes.
using SymbolCounts = std::map<std::string, Size, std::less<>>;

// Calls `visit` with each symbol of `raw`, until it returns false.
void for_each_text_symbol(ByteView raw, Alphabet alphabet,
                          const std::function<bool(std::string_view)>& visit);
void add_symbol_counts(SymbolCounts& counts, ByteView raw, Alphabet alphabet);

struct PrefixTree {
    struct Node {
        Size weight = 0;
        std::string symbol;  // empty for a branch
        std::array<Size, 2> children = {};
        std::string path = {};  // from the root, in the digits 0 and 1

        bool is_leaf() const { return !symbol.empty(); }
    };

    // First the leaves, then the branches in the order of the merges or splits that made them.
    std::vector<Node> nodes;
    std::map<std::string, Size, std::less<>> leaves;  // their numbers
    Size root = 0;

    const std::string& codeword(std::string_view symbol) const {
        return nodes[leaves.find(symbol)->second].path;
    }
    Size bits_for(const SymbolCounts& counts) const;
    // The numbers of `top` and of all nodes below it.
    std::vector<Size> preorder(Size top) const;
};

// `method` is huffman or shannon-fano. With a `corpus`, its counts shape the tree; any byte, and
// any symbol of `counts`, that it lacks counts once.
PrefixTree build_tree(const Method& method, const SymbolCounts& counts,
                      const std::optional<SymbolCounts>& corpus);

}  // namespace sfxgen
