// adaptive-huffman: a Huffman tree that both sides rebuild after every byte (Faller, Gallager and
// Knuth), so that no table is sent and one pass is enough. It ends near `huffman`, many times
// slower.
//
// Each byte is its path in the tree. A byte not yet seen is the path to the leaf of weight 0, then
// its eight bits.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/bit_reader.hpp"

namespace sfx {

// Nodes are numbered from the root by falling weight, with siblings at an odd number and the next.
struct AdaptiveTree {
    U32 weights[513];
    U32 parents[513];
    U32 contents[513];  // the first child, or 1,024 plus a leaf's byte
    U32 leaves[256];    // 0 for a byte not yet seen
    U32 unseen;         // the leaf of weight 0, which is the last node

    void place(U32 node, U32 content) {
        contents[node] = content;
        if (content >= 1024) {
            leaves[content - 1024] = node;
        } else {
            parents[content] = parents[content + 1] = node;
        }
    }

    U32 exchange(U32 node, U32 other) {
        const U32 moved = contents[other];
        place(other, contents[node]);
        place(node, moved);
        return other;
    }

    void count_byte(U32 byte) {
        if (leaves[byte] == 0) {
            place(unseen, unseen + 1);
            place(unseen + 1, 1024 + byte);
            unseen += 2;
        }
        // A node first changes places with the first of its weight, so that the order holds.
        for (U32 node = leaves[byte]; node > 0; node = parents[node]) {
            U32 first = node;
            while (first > 1 && weights[first - 1] == weights[node]) {
                --first;
            }
            // Beside the leaf of weight 0, that can be its own parent, which it has to leave first.
            if (first == parents[node]) {
                node = exchange(node, first + 1);
            }
            if (first != parents[node]) {
                node = exchange(node, first);
            }
            ++weights[node];
        }
    }
};

inline Size adaptive_huffman_memory(Size /*raw_size*/) {
    return sizeof(AdaptiveTree);
}

inline bool decode_adaptive_huffman(const Block& block) {
    auto& tree = *static_cast<AdaptiveTree*>(block.memory);
    BitReader bits{block.packed, block.packed_size, 0};
    for (Size done = 0; done < block.raw_size; ++done) {
        Size node = 0;
        while (node != tree.unseen && tree.contents[node] < 1024) {
            node = tree.contents[node] + bits.read(1);
        }
        block.raw[done] =
            static_cast<Byte>(node == tree.unseen ? bits.read(8) : tree.contents[node]);
        tree.count_byte(block.raw[done]);
    }
    return true;
}

constexpr Decoder adaptive_huffman_decoder{8, adaptive_huffman_memory, decode_adaptive_huffman};

}  // namespace sfx
