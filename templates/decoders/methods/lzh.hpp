// lzh: LZ77 with Huffman coding, as in deflate. Its decoder is short and quick. A match reaches
// back over the whole block, and may name one of the four latest distances instead of its own.
//
// The stream is a series of sections, each with two code tables (prefix_table.hpp) and then
// symbols of the first:
//   0 to 255    a literal
//   256         the end of the section
//   257 to 448  the class of a match's length less 2, then the bits within that class
// A length is followed by a symbol of the second table:
//   0 to 3      that one of the latest distances
//   4 to 103    the class of the distance less 1, then the bits within that class
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/bit_buffer.hpp"
#include "decoders/methods/copy_match.hpp"
#include "decoders/methods/recent_distances.hpp"

namespace sfx {

constexpr int lzh_section_end = 256;
constexpr int lzh_first_length = 257;
constexpr int lzh_step_symbols = 449;
constexpr int lzh_distance_symbols = 104;
constexpr int lzh_length_precision = 3;
constexpr int lzh_distance_precision = 2;

inline Size read_in_class(BitBuffer& bits, Size group, U32 precision) {
    return class_start(group, precision) + bits.read(class_width(group, precision));
}

inline Size lzh_memory(Size /*raw_size*/) {
    return 0;
}

inline bool decode_lzh(const Block& block) {
    BitReader reader{block.packed, block.packed_size, 0};
    Byte* raw = block.raw;
    const Size raw_size = block.raw_size;
    PrefixTable steps;
    PrefixTable distances;
    RecentDistances recent;
    for (Size done = 0; done < raw_size;) {
        if (!steps.read(reader, lzh_step_symbols) ||
            !distances.read(reader, lzh_distance_symbols)) {
            return false;
        }
        BitBuffer bits{reader, 0, 0};
        for (Size symbol = 0;
             done < raw_size && (symbol = bits.decode(steps)) != lzh_section_end;) {
            if (symbol < lzh_section_end) {
                raw[done++] = static_cast<Byte>(symbol);
                continue;
            }
            const Size size =
                2 + read_in_class(bits, symbol - lzh_first_length, lzh_length_precision);
            symbol = bits.decode(distances);
            // Both kinds of distance are worked out, since a branch could not be predicted.
            const Size read = 1 + read_in_class(bits, larger(symbol, recent_count) - recent_count,
                                                lzh_distance_precision);
            const Size known = recent.items[symbol % recent_count];
            recent.promote(symbol, symbol < recent_count ? known : read);
            if (!copy_match(raw, raw_size, done, recent.items[0], size)) {
                return false;
            }
            done += size;
        }
        reader.position = bits.ahead.position - bits.count;
    }
    return true;
}

constexpr Decoder lzh_decoder{3, lzh_memory, decode_lzh};

}  // namespace sfx
