#include <cstdio>
#include <string>
#include <vector>

#include "features.hpp"
#include "textbook/bit_reader.hpp"
#if SFX_TEXTBOOK_LZW
#include "textbook/lzw.hpp"
#else
#if SFX_TEXTBOOK_RLE
#include "textbook/rle.hpp"
#else
#if SFX_WIDE_SYMBOLS
#include "textbook/wide_symbol.hpp"
#else
#include "textbook/byte_symbol.hpp"
#endif
#include "textbook/trie.hpp"
#endif
#endif

const char file_name[] = SFX_FILE_NAME;
const std::size_t original_size = SFX_ORIGINAL_SIZE, original_checksum = SFX_CHECKSUM;
extern const unsigned char SFX_ARRAY[SFX_ARRAY_SIZE];  // at the end of this file

int finish(int status, const char* message) {
    std::fprintf(status == 0 ? stdout : stderr, "%s: %s\n", SFX_SHOWN_NAME, message);
    return status;
}

int main() {
    std::string text = decode({SFX_ARRAY, sizeof SFX_ARRAY}, original_size);
    unsigned long long checksum = 1;  // the text as one large number, modulo a prime
    for (const unsigned char byte : text) { checksum = (checksum * 256 + byte) % 4294967291; }
    if (checksum != original_checksum) { return finish(1, "the data is damaged"); }
    if (std::FILE* file = std::fopen(file_name, "rb")) {
        std::string old(text.size() + 1, 0);
        old.resize(std::fread(&old.front(), 1, old.size(), file));
        const bool is_same = old == text && std::ferror(file) == 0;
        return is_same ? finish(0, "already there") : finish(1, "exists, and is different");
    }
    std::FILE* file = std::fopen(file_name, "wbx");  // with x, it never replaces a file
    if (file == nullptr) { return finish(1, "cannot create it"); }
    const bool is_whole = std::fwrite(text.data(), 1, text.size(), file) == text.size();
    if (std::fclose(file) == 0 && is_whole) { return finish(0, "extracted"); }
    std::remove(file_name);
    return finish(1, "cannot write it");
}
const unsigned char SFX_ARRAY[] = {SFX_PAYLOAD};
