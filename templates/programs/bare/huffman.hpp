// The shortest decoder for a block of huffman. It walks the code's tree one bit at a time.
//
// The block begins with the code lengths, in 4 bits each: 0 to 12 is the length of the next byte
// value, and 13, 14 and 15 skip 4, 16 and 64 absent ones. Codewords are dealt out in order of
// length.
#pragma once

#include "programs/bare/bits.hpp"

namespace sfx {

// The children of node n are 2n and 2n + 1, so a leaf's number is a 1 and then its codeword.
constexpr int node_count = 8192;

inline void decode_huffman_bits(char* raw, Size size) {
    Size lengths[256] = {};
    Size leaves[node_count] = {};  // 1 + the byte, or 0 for a branch
    Size node = 2;
    for (Size symbol = 0; symbol < 256;) {
        const Size item = read_bits(4);
        if (item > 12) {
            symbol += 1 << (item * 2 - 24);
        } else {
            lengths[symbol++] = item;
        }
    }
    for (Size length = 1; length < 13; ++length, node *= 2) {
        for (Size symbol = 0; symbol < 256;) {
            if (lengths[symbol++] == length) {
                leaves[node++ % node_count] = symbol;
            }
        }
    }
    // A large block says where its quarters begin, for a quicker decoder.
    if (size > 16383) {
        bit_position += 96;
    }
    for (; size != 0; --size) {
        for (node = 1; node < node_count / 2 && leaves[node] == 0;) {
            node += node + read_bits(1);
        }
        *raw++ = static_cast<char>(leaves[node] - 1);
    }
}

}  // namespace sfx
