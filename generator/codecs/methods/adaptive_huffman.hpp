// The encoder's side of the adaptive tree, apart so that --explain can watch it.
#pragma once

#include "codecs/methods/symbol_code.hpp"
#include "decoders/methods/adaptive_huffman.hpp"

namespace sfxgen {

// The path to the byte's leaf, and for a new byte its eight bits.
inline Codeword adaptive_codeword(const sfx::AdaptiveTree& tree, Byte byte) {
    const bool is_new = tree.leaves[byte] == 0;
    Codeword word = is_new ? Codeword{byte, 8} : Codeword{0, 0};
    for (U32 node = is_new ? tree.unseen : tree.leaves[byte]; node > 0; node = tree.parents[node]) {
        word.bits |= Size{1 - node % 2} << word.length++;
    }
    return word;
}

}  // namespace sfxgen
