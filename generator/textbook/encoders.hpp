// The counterparts of the decoders in templates/textbook/.
#pragma once

#include "textbook/formats.hpp"
#include "textbook/prefix_tree.hpp"

namespace sfxgen {

// A textbook program holds its file in memory, and no compiler would take a much longer array.
constexpr Size largest_textbook_input = 64 * mib;

struct TextbookData {
    const TextbookFormat* format;
    Bytes bytes;  // at least one
    Size trie_bits;
    Size code_bits;  // all that follows the trie, up to the padding
};

bool has_textbook_program(std::string_view method);
TextbookData encode_textbook(ByteView raw, const Method& method, Alphabet alphabet,
                             const std::optional<SymbolCounts>& corpus);

// What the trie holds for one node, in the digits 0 and 1.
std::string trie_digits(const PrefixTree::Node& node, Alphabet alphabet);

struct LzwCode {
    Size code;
    Size width;  // in bits
    ByteView phrase;
};

// Each code but the last adds an entry to the table, which is never full and never cleared.
void parse_textbook_lzw(ByteView raw, const std::function<void(const LzwCode&)>& emit);

}  // namespace sfxgen
