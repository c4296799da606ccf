#include "textbook/encoders.hpp"

#include <bit>
#include <bitset>
#include <unordered_map>

namespace sfxgen {
namespace {

// Unlike BitWriter, it grows, and takes a codeword of any length.
class GrowingBits {
public:
    void put(Size value, Size count) {
        for (; count > 0; ++size_) {
            if (size_ % 8 == 0) {
                bytes_.push_back(0);
            }
            bytes_.back() |= (value >> --count & 1) << (7 - size_ % 8);
        }
    }

    void put(std::string_view digits) {
        for (const char digit : digits) {
            put(digit - '0', 1);
        }
    }

    Size size() const { return size_; }

    // C++ has no empty array.
    TextbookData finish(const TextbookFormat& format, Size trie_bits = 0) {
        return {&format, size_ > 0 ? std::move(bytes_) : Bytes(1), trie_bits, size_ - trie_bits};
    }

private:
    Bytes bytes_;
    Size size_ = 0;
};

TextbookData with_trie(ByteView raw, const PrefixTree& tree, Alphabet alphabet) {
    GrowingBits bits;
    for (const Size number : tree.preorder(tree.root)) {
        bits.put(trie_digits(tree.nodes[number], alphabet));
    }
    const Size trie_bits = bits.size();
    for_each_text_symbol(raw, alphabet, [&](std::string_view symbol) {
        bits.put(tree.codeword(symbol));
        return true;
    });
    return bits.finish(alphabet == Alphabet::bytes ? trie_format : wide_trie_format, trie_bits);
}

TextbookData as_lzw_codes(ByteView raw) {
    GrowingBits bits;
    parse_textbook_lzw(raw, [&](const LzwCode& sent) { bits.put(sent.code, sent.width); });
    return bits.finish(lzw_format);
}

TextbookData as_runs(ByteView raw) {
    GrowingBits bits;
    for (Size count = 0; !raw.empty(); raw = raw.subspan(count)) {
        count = 1;
        while (count < std::min<Size>(raw.size(), 255) && raw[count] == raw[0]) {
            ++count;
        }
        bits.put(count, 8);
        bits.put(raw[0], 8);
    }
    return bits.finish(rle_format);
}

}  // namespace

bool has_textbook_program(std::string_view method) {
    return method == "huffman" || method == "shannon-fano" || method == "lzw" || method == "rle";
}

TextbookData encode_textbook(ByteView raw, const Method& method, Alphabet alphabet,
                             const std::optional<SymbolCounts>& corpus) {
    if (!has_alphabet(method)) {
        return method.name == "lzw" ? as_lzw_codes(raw) : as_runs(raw);
    }
    SymbolCounts counts;
    add_symbol_counts(counts, raw, alphabet);
    return with_trie(raw, build_tree(method, counts, corpus), alphabet);
}

std::string trie_digits(const PrefixTree::Node& node, Alphabet alphabet) {
    if (!node.is_leaf()) {
        return "0";
    }
    std::string digits = "1";
    if (alphabet != Alphabet::bytes) {
        digits += std::bitset<2>(node.symbol.size() - 1).to_string();
    }
    for (const Byte byte : as_bytes(node.symbol)) {
        digits += std::bitset<8>(byte).to_string();
    }
    return digits;
}

void parse_textbook_lzw(ByteView raw, const std::function<void(const LzwCode&)>& emit) {
    std::unordered_map<Size, U32> table;  // from a phrase's code and one more byte
    for (Size size = 0; !raw.empty(); raw = raw.subspan(size)) {
        const Size next_code = 256 + table.size();
        Size code = raw[0];
        for (size = 1; size < raw.size(); ++size) {
            const auto [entry, is_new] = table.try_emplace(code * 256 + raw[size], next_code);
            if (is_new) {
                break;
            }
            code = entry->second;
        }
        emit({code, std::max<Size>(std::bit_width(next_code - 1), 9), raw.first(size)});
    }
}

}  // namespace sfxgen
