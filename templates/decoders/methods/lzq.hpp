// lzq: the matches and the Huffman codes of lzh, laid out as in zstd, which decodes almost twice as
// fast. A *sequence* is a run of literals and then a match, so no branch has to tell one from the
// other. Each kind of symbol has its own stream, so the processor works on several at once.
//
// The block is a series of sections, in bits (bit_reader.hpp). Each has
//   - its counts of sequences and of literals, in 16 bits each
//   - four code tables (prefix_table.hpp), in the order of LzqField: three of 104 symbols, and one
//   of 256
//   - the number of bits in each of seven streams, in 20 bits each; and then those streams.
// The first three streams have a number for each sequence: its run of literals, the match's length
// less 2, and its distance less 1. A number is a symbol from 0 to 99 for its class of precision 2
// (recent_distances.hpp), and then the bits within that class. The symbols 100 to 103 are the
// number 0, or as a distance, that one of the latest distances. Those carry over between sections.
//
// A section's literals 0 to 3 are in the first of the other four streams, 4 to 7 in the second, and
// so on in turn. Those that the sequences leave over end the section.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/prefix_table.hpp"
#include "decoders/methods/copy_match.hpp"
#include "decoders/methods/recent_distances.hpp"

namespace sfx {

enum LzqField { lzq_run, lzq_length, lzq_distance, lzq_literal, lzq_field_count };

constexpr int lzq_count_bits = 16;
constexpr int lzq_stream_size_bits = 20;
constexpr int lzq_stream_count = 7;
constexpr int lzq_precision = 2;
constexpr int lzq_first_recent = 100;
constexpr int lzq_number_symbols = lzq_first_recent + recent_count;

struct LzqNumber {
    U32 symbol;
    Size value;
};

struct LzqSection {
    PrefixTable tables[lzq_field_count];
    BitReader streams[lzq_stream_count];
    U32 class_starts[lzq_number_symbols];
    Byte class_widths[lzq_number_symbols];
    Byte literal_bytes[(1 << lzq_count_bits) + 16];  // they are copied 16 at a time

    // Leaves the reader behind the streams.
    bool open_streams(BitReader& reader) {
        for (int field = 0; field < lzq_field_count; ++field) {
            if (!tables[field].read(reader, field == lzq_literal ? 256 : lzq_number_symbols)) {
                return false;
            }
        }
        BitReader sizes = reader;
        reader.position += Size{lzq_stream_count} * lzq_stream_size_bits;
        for (BitReader& bits : streams) {
            bits = reader;
            reader.position += sizes.read(lzq_stream_size_bits);
        }
        return true;
    }

    U32 entry_for(int field, Size window) const {
        return tables[field].entries[window >> (64 - max_code_length)];
    }

    void read_literals(Size count) {
        for (Size at = 0; at < count; at += 4) {
            BitReader& bits = streams[lzq_literal + at / 4 % 4];
            const Size window = bits.window();
            Size used = 0;
            for (int i = 0; i < 4; ++i) {
                const Size entry = entry_for(lzq_literal, window << used);
                literal_bytes[at + i] = static_cast<Byte>(entry / 64);
                used += entry % 64;
            }
            bits.position += used;
        }
    }

    LzqNumber read_number(BitReader& bits, int field) const {
        const Size window = bits.window();
        const U32 entry = entry_for(field, window);
        const Size width = class_widths[entry / 64];
        bits.position += entry % 64 + width;
        return {entry / 64, class_starts[entry / 64] + (window << entry % 64 >> 1 >> (63 - width))};
    }
};

// As copy_match does, this may overwrite bytes between its end and `raw_size`.
inline void copy_literals(Byte* raw, Size raw_size, Size done, const Byte* from, Size count) {
#if SFX_FAST
    if (count + 16 <= raw_size - done) {
        copy_sixteen(raw + done, from);
        for (Size i = 16; i < count; i += 16) {
            copy_sixteen(raw + done + i, from + i);
        }
        return;
    }
#endif
    for (Size i = 0; i < count && done + i < raw_size; ++i) {
        raw[done + i] = from[i];
    }
}

inline Size lzq_memory(Size /*raw_size*/) {
    return sizeof(LzqSection);
}

inline bool decode_lzq(const Block& block) {
    auto& section = *static_cast<LzqSection*>(block.memory);
    for (U32 group = 0; group < lzq_first_recent; ++group) {
        section.class_starts[group] = static_cast<U32>(class_start(group, lzq_precision));
        section.class_widths[group] = static_cast<Byte>(class_width(group, lzq_precision));
    }
    const Byte* packed = block.packed;
    const Size packed_size = block.packed_size;
    BitReader reader{packed, packed_size, 0};
    Byte* raw = block.raw;
    const Size raw_size = block.raw_size;
    RecentDistances recent;
    for (Size done = 0; done < raw_size;) {
        const Size sequence_count = reader.read(lzq_count_bits);
        const Size literal_count = reader.read(lzq_count_bits);
        if (!section.open_streams(reader)) {
            return false;
        }
        section.read_literals(literal_count);
        // These stay in registers.
        BitReader runs{packed, packed_size, section.streams[lzq_run].position};
        BitReader lengths{packed, packed_size, section.streams[lzq_length].position};
        BitReader distances{packed, packed_size, section.streams[lzq_distance].position};
        Size taken = 0;
        for (Size left = sequence_count; left > 0; --left) {
            const Size literal_run = section.read_number(runs, lzq_run).value;
            const Size length = 2 + section.read_number(lengths, lzq_length).value;
            const LzqNumber distance = section.read_number(distances, lzq_distance);
            const Size known = recent.items[distance.symbol % recent_count];
            recent.promote(distance.symbol - lzq_first_recent,
                           distance.symbol < lzq_first_recent ? 1 + distance.value : known);
            if (literal_run > smaller(literal_count - taken, raw_size - done)) {
                return false;
            }
            copy_literals(raw, raw_size, done, section.literal_bytes + taken, literal_run);
            taken += literal_run;
            done += literal_run;
            if (!copy_match(raw, raw_size, done, recent.items[0], length)) {
                return false;
            }
            done += length;
        }
        copy_literals(raw, raw_size, done, section.literal_bytes + taken, literal_count - taken);
        done += literal_count - taken;
    }
    return true;
}

constexpr Decoder lzq_decoder{14, lzq_memory, decode_lzq};

}  // namespace sfx
