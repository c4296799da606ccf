// The code lengths that zlib and gzip give to a block. Any Huffman code is as short as any other,
// so this breaks ties as they do: by a binary heap, in which the shallower tree comes first.
#pragma once

#include "decoders/deflate/deflate_format.hpp"

namespace sfx {

struct UsualCode {
    static constexpr U32 most_nodes = 2 * first_distance_symbol;
    static constexpr U32 depth_bits = 8;

    U32 keys[most_nodes];  // the weight above the depth
    U16 parents[most_nodes];
    Byte depths[most_nodes];
    U16 heap[first_distance_symbol + 1];  // from 1
    U32 heap_size;
    U16 merged[most_nodes];  // in the order in which they left the heap
    U32 merged_count;

    void sink(U32 place) {
        const U16 node = heap[place];
        for (U32 child = place * 2; child <= heap_size; child = place * 2) {
            child += child < heap_size && keys[heap[child + 1]] <= keys[heap[child]] ? 1 : 0;
            if (keys[node] <= keys[heap[child]]) {
                break;
            }
            heap[place] = heap[child];
            place = child;
        }
        heap[place] = node;
    }

    // A code has two symbols at least.
    void fill_heap(const U32* counts, U32 count) {
        heap_size = 0;
        U32 end = 0;
        const auto add = [&](U32 symbol, U32 weight) {
            heap[++heap_size] = static_cast<U16>(symbol);
            keys[symbol] = weight << depth_bits;
            end = symbol < end ? end : symbol + 1;
        };
        for (U32 symbol = 0; symbol < count; ++symbol) {
            if (counts[symbol] > 0) {
                add(symbol, counts[symbol]);
            }
        }
        while (heap_size < 2) {
            add(end < 3 ? end : 0, 1);
        }
        for (U32 place = heap_size / 2; place > 0; --place) {
            sink(place);
        }
    }

    void merge_all(U32 next_node) {
        constexpr U32 depth_mask = (1 << depth_bits) - 1;
        for (merged_count = 0; heap_size > 1; ++next_node) {
            const U16 first = merged[merged_count++] = heap[1];
            heap[1] = heap[heap_size--];
            sink(1);
            const U16 second = merged[merged_count++] = heap[1];
            keys[next_node] =
                static_cast<U32>((keys[first] & ~depth_mask) + (keys[second] & ~depth_mask) +
                                 larger(keys[first] & depth_mask, keys[second] & depth_mask) + 1);
            heap[1] = parents[first] = parents[second] = static_cast<U16>(next_node);
            sink(1);
        }
    }

    // The counts sum to less than 2^24.
    void build(const U32* counts, U32 count, U32 longest, Byte* lengths) {
        fill_heap(counts, count);
        merge_all(count);
        for (U32 symbol = 0; symbol < count; ++symbol) {
            lengths[symbol] = 0;
        }
        U32 leaves[longest_codeword + 1] = {};
        int too_deep = 0;
        depths[heap[1]] = 0;
        for (U32 rank = merged_count; rank-- > 0;) {
            const U32 node = merged[rank];
            const U32 depth = depths[parents[node]] + 1;
            too_deep += depth > longest ? 1 : 0;
            depths[node] = static_cast<Byte>(smaller(depth, longest));
            if (node < count) {
                ++leaves[lengths[node] = depths[node]];
            }
        }
        if (too_deep > 0) {
            make_room(leaves, longest, too_deep);
            for (U32 rank = 0; rank < merged_count; ++rank) {
                if (merged[rank] < count) {
                    while (leaves[longest] == 0) {
                        --longest;
                    }
                    --leaves[lengths[merged[rank]] = static_cast<Byte>(longest)];
                }
            }
        }
    }

    // The deepest leaf that can go down does, and one that was too deep becomes its sibling.
    static void make_room(U32* leaves, U32 longest, int too_deep) {
        for (; too_deep > 0; too_deep -= 2) {
            U32 depth = longest - 1;
            while (leaves[depth] == 0) {
                --depth;
            }
            --leaves[depth];
            leaves[depth + 1] += 2;
            --leaves[longest];
        }
    }
};

// The run that zlib starts at this place of a header. It never goes from one code into the other.
inline LengthRun usual_run(const DeflateHeader& header, U32 place) {
    constexpr U32 most_zeros = 138;
    constexpr U32 most_repeats = 6;
    const U32 start = place < header.literal_count ? 0 : header.literal_count;
    const U32 end = header.literal_count + (start == 0 ? 0 : header.distance_count);
    const Byte* next = header.lengths + header.symbol_at(place);
    Byte count = 1;
    while (place + count < end && next[count] == *next &&
           count < (*next == 0 ? most_zeros : most_repeats)) {
        ++count;
    }
    if (count < 3 || (*next != 0 && (place == start || next[-1] != *next))) {
        return {*next, 1};
    }
    return {static_cast<Byte>(*next != 0   ? repeat_symbol
                              : count < 11 ? few_zeros_symbol
                                           : many_zeros_symbol),
            count};
}

}  // namespace sfx
