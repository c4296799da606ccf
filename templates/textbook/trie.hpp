struct Node {
    std::string symbol;          // of a leaf
    std::vector<Node> children;  // of a branch: where a 0 leads, and where a 1 leads
};
// In preorder: 1 and a leaf's symbol, or 0 and two subtries. Only damage can go 99 levels deep.
Node read_trie(BitReader& bits, int depth = 0) {
    if (bits.read(1) == 1 || depth == 99) { return {read_symbol(bits), {}}; }
    return {"", {read_trie(bits, depth + 1), read_trie(bits, depth + 1)}};
}

std::string decode(BitReader bits, std::size_t size) {
    const Node root = read_trie(bits);
    std::string text;
    for (const Node* node = &root; text.size() < size; node = &root) {  // a codeword is a path
        while (!node->children.empty()) { node = &node->children[bits.read(1)]; }
        text += node->symbol;
    }
    return text;
}
