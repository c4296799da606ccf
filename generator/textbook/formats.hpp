// The formats of a textbook program's array. The array's name says which it is.
#pragma once

#include <string>

#include "support/bytes.hpp"

namespace sfxgen {

struct TextbookFormat {
    std::string_view array_name;
    std::string_view feature;  // the switch of templates/features.hpp that picks its decoder
    std::string_view codes;    // what a lesson calls the bits that stand for the text
    std::string (*decode)(ByteView array, Size size);
};

extern const TextbookFormat trie_format;
extern const TextbookFormat wide_trie_format;
extern const TextbookFormat lzw_format;
extern const TextbookFormat rle_format;

const TextbookFormat* find_textbook_format(std::string_view array_name);

// As in templates/textbook/main.cpp.
Size textbook_checksum(ByteView text);

}  // namespace sfxgen
