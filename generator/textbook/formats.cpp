// sfxgen decodes with the very text that a program carries. Those files hold nothing that a student
// need not read, so each gets its library headers and its namespace here.
#include "textbook/formats.hpp"

#include <vector>

namespace sfxgen {
namespace textbook {

#include "textbook/bit_reader.hpp"

namespace narrow {
#include "textbook/byte_symbol.hpp"
#include "textbook/trie.hpp"
}  // namespace narrow

namespace wide {
#include "textbook/wide_symbol.hpp"

#include "textbook/trie.hpp"
}  // namespace wide

namespace lzw {
#include "textbook/lzw.hpp"
}

namespace rle {
#include "textbook/rle.hpp"
}

template <auto Decode>
std::string decode_array(ByteView array, Size size) {
    return Decode({array.data(), array.size()}, size);
}

}  // namespace textbook

const TextbookFormat trie_format = {"trie_and_codewords", "", "codewords",
                                    textbook::decode_array<textbook::narrow::decode>};
const TextbookFormat wide_trie_format = {"wide_trie_and_codes", "SFX_WIDE_SYMBOLS", "codewords",
                                         textbook::decode_array<textbook::wide::decode>};
const TextbookFormat lzw_format = {"lzw_codes", "SFX_TEXTBOOK_LZW", "codes",
                                   textbook::decode_array<textbook::lzw::decode>};
const TextbookFormat rle_format = {"runs", "SFX_TEXTBOOK_RLE", "runs",
                                   textbook::decode_array<textbook::rle::decode>};

const TextbookFormat* find_textbook_format(std::string_view array_name) {
    for (const TextbookFormat* format :
         {&trie_format, &wide_trie_format, &lzw_format, &rle_format}) {
        if (format->array_name == array_name) {
            return format;
        }
    }
    return nullptr;
}

Size textbook_checksum(ByteView text) {
    Size checksum = 1;
    for (const Byte byte : text) {
        checksum = (checksum * 256 + byte) % 4294967291;
    }
    return checksum;
}

}  // namespace sfxgen
