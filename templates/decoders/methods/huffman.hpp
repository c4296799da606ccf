// huffman: one canonical prefix code for the bytes of a block. It sees only how often each byte
// occurs, so it cannot beat the order-0 entropy, but its decoder is short and very fast.
//
// Layout: the code lengths (prefix_table.hpp); in a block of 16 KiB or more, three 32-bit bit
// positions where the second, third and fourth quarter begin; then a codeword per byte. The
// positions let a decoder work on four quarters at once, and a short decoder may ignore them.
#pragma once

#include "decoders/decoder.hpp"
#include "decoders/entropy/prefix_table.hpp"

namespace sfx {

constexpr int huffman_quartered_size = 16384;

#if SFX_FAST
// Decodes the four codewords that one window is sure to hold.
inline void decode_four(const PrefixTable& table, BitReader& bits, Byte* out) {
    Size window = bits.window();
    Size entry_sum = 0;
    const auto next = [&] {
        const Size entry = table.entries[window >> (64 - max_code_length)];
        window <<= entry % 64;
        entry_sum += entry;
        return static_cast<Byte>(entry / 64);
    };
    out[0] = next();
    out[1] = next();
    out[2] = next();
    out[3] = next();
    bits.position += entry_sum % 64;
}

// Each look-up waits for the one before it, so four independent chains keep the processor busy.
// Returns the number of bytes decoded, and leaves `bits` behind them.
inline Size decode_quarters(const PrefixTable& table, BitReader& bits, Byte* raw, Size raw_size) {
    const Size quarter = raw_size / 16 * 4;
    BitReader second{bits.bytes, bits.size, bits.read(32)};
    BitReader third{bits.bytes, bits.size, bits.read(32)};
    BitReader fourth{bits.bytes, bits.size, bits.read(32)};
    BitReader first = bits;
    for (Byte* out = raw; out < raw + quarter; out += 4) {
        decode_four(table, first, out);
        decode_four(table, second, out + quarter);
        decode_four(table, third, out + quarter * 2);
        decode_four(table, fourth, out + quarter * 3);
    }
    bits = fourth;
    return quarter * 4;
}
#endif

inline Size huffman_memory(Size /*raw_size*/) {
    return 0;
}

inline bool decode_huffman(const Block& block) {
    BitReader bits{block.packed, block.packed_size, 0};
    PrefixTable table;
    if (!table.read(bits, 256)) {
        return false;
    }
    Size done = 0;
    if (block.raw_size >= huffman_quartered_size) {
#if SFX_FAST
        done = decode_quarters(table, bits, block.raw, block.raw_size);
#else
        bits.position += 96;
#endif
    }
    while (done < block.raw_size) {
        block.raw[done++] = static_cast<Byte>(table.decode(bits));
    }
    return true;
}

constexpr Decoder huffman_decoder{1, huffman_memory, decode_huffman};

}  // namespace sfx
