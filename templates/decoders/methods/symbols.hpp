// symbols: a canonical prefix code of any lengths, over symbols of up to four bytes. It serves
// shannon-fano, and huffman on anything but bytes. It reads bit by bit, since no table would hold
// such a code.
//
// Layout: the width of a symbol in bytes, in 3 bits, or 0 for UTF-8; the longest length in 6 bits;
// for each length from 1, how many symbols have it and, in rising order, the gaps between them;
// then a codeword per symbol. Counts and gaps are Elias-gamma numbers, plus 1. A symbol of fixed
// width is little-endian and is cut at the end of the block. One of UTF-8 is its bytes, the first
// highest.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/bit_reader.hpp"

namespace sfx {

inline Size read_gamma(BitReader& bits) {
    Size width = 0;
    while (bits.read(1) == 0 && width < 33) {
        ++width;
    }
    return (Size{1} << width) + bits.read(width) - 1;
}

inline Size symbols_memory(Size raw_size) {
    return raw_size * sizeof(U32);
}

inline bool decode_symbols(const Block& block) {
    BitReader bits{block.packed, block.packed_size, 0};
    const Size width = bits.read(3);
    const Size longest = bits.read(6);
    auto* symbols = static_cast<U32*>(block.memory);
    Size counts[64];
    for (Size level = 0, total = 0; level < longest; ++level) {
        counts[level] = read_gamma(bits);
        if (counts[level] > block.raw_size - total) {
            return false;
        }
        for (Size i = 0, symbol = 0; i < counts[level]; ++i, ++symbol) {
            symbol += read_gamma(bits);
            symbols[total++] = static_cast<U32>(symbol);
        }
    }
    for (Size done = 0; done < block.raw_size;) {
        // `rank` is the codeword's place among those of its length or more.
        Size first = 0;
        Size rank = 0;
        for (Size level = 0;; rank -= counts[level], first += counts[level++]) {
            if (level == longest) {
                return false;
            }
            rank = rank * 2 + bits.read(1);
            if (rank < counts[level]) {
                break;
            }
        }
        const Size symbol = symbols[first + rank];
        for (Size i = 0; i < (width > 0 ? width : 4) && done < block.raw_size; ++i) {
            const Size rest = symbol >> 8 * (width > 0 ? i : 3 - i);
            if (width > 0 || rest > 0 || i == 3) {
                block.raw[done++] = static_cast<Byte>(rest);
            }
        }
    }
    return true;
}

constexpr Decoder symbols_decoder{10, symbols_memory, decode_symbols};

}  // namespace sfx
