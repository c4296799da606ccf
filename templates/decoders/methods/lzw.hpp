// lzw: Lempel-Ziv-Welch. Both sides grow the same table of phrases, each an earlier phrase plus one
// byte, so the stream is only phrase numbers. It learns slowly, but needs no search and no stored
// table.
//
// Codes 0 to 255 are bytes, 256 empties the table, and 257 onwards are phrases. A full table of
// 65,536 codes stays as it is until the encoder empties it. A code is written in truncated binary
// for the number of codes possible at that point, so its width grows by fractions of a bit.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/bit_reader.hpp"
#include "decoders/methods/copy_match.hpp"

namespace sfx {

constexpr int lzw_clear_code = 256;
constexpr int lzw_first_phrase = 257;
constexpr int lzw_code_limit = 65536;

// Every phrase already stands in the output, so the table only says where.
struct LzwPhrase {
    U32 start;
    U32 size;
};

inline Size lzw_memory(Size /*raw_size*/) {
    return lzw_code_limit * sizeof(LzwPhrase);
}

inline bool decode_lzw(const Block& block) {
    auto* phrases = static_cast<LzwPhrase*>(block.memory);
    BitReader bits{block.packed, block.packed_size, 0};
    Size code_count = lzw_first_phrase;
    Size width = 9;
    for (Size done = 0; done < block.raw_size;) {
        const Size short_codes = (1 << width) - code_count;
        const Size long_form = bits.window() >> (64 - width);
        const bool is_short = long_form / 2 < short_codes;
        const Size code = is_short ? long_form / 2 : long_form - short_codes;
        bits.position += is_short ? width - 1 : width;

        if (code == lzw_clear_code) {
            code_count = lzw_first_phrase;
            width = 9;
            continue;
        }
        Size length = 1;
        if (code < lzw_clear_code) {
            block.raw[done] = static_cast<Byte>(code);
        } else {
            length = phrases[code].size;
            if (!copy_match(block.raw, block.raw_size, done, done - phrases[code].start, length)) {
                return false;
            }
        }
        // The new phrase is this one plus the byte that comes next. That byte is not known yet, but
        // a forward copy writes it before reading it, even if the very next code is this phrase
        // (as in "cdcdcdc").
        if (code_count < lzw_code_limit) {
            phrases[code_count++] = {static_cast<U32>(done), static_cast<U32>(length + 1)};
            if ((code_count - 1) >> width != 0) {
                ++width;
            }
        }
        done += length;
    }
    return true;
}

constexpr Decoder lzw_decoder{2, lzw_memory, decode_lzw};

}  // namespace sfx
