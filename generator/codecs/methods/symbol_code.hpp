// Prefix codes over any alphabet, as sfx::decode_symbols reads them.
#pragma once

#include "codecs/encoder.hpp"
#include "codecs/entropy/prefix_code.hpp"

namespace sfxgen {

struct SymbolCode {
    std::vector<U32> symbols;  // those that occur, in rising order
    Counts counts;
    std::vector<Codeword> words;
};

// The bytes in the first symbol of `rest`. A byte that is not part of a well-formed UTF-8 character
// is a symbol by itself.
Size symbol_size(ByteView rest, Alphabet alphabet);
std::vector<U32> split_symbols(ByteView raw, Alphabet alphabet);

SymbolCode huffman_code(std::vector<U32> text);
SymbolCode shannon_fano_code(std::vector<U32> text);

}  // namespace sfxgen
