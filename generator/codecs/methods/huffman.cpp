#include "decoders/methods/huffman.hpp"

#include "codecs/encoder.hpp"
#include "codecs/entropy/prefix_code.hpp"

namespace sfxgen {
namespace {

// Four codewords are joined before they touch the writer, whose state is the only serial chain.
void write_codewords(BitWriter& bits, const Codeword* code, ByteView bytes) {
    Size at = 0;
    for (; at + 4 <= bytes.size(); at += 4) {
        Size joined = 0;
        Size length = 0;
        for (Size i = 0; i < 4; ++i) {
            const Codeword word = code[bytes[at + i]];
            joined = joined << word.length | word.bits;
            length += word.length;
        }
        bits.write(joined, length);
    }
    for (const Byte byte : bytes.subspan(at)) {
        bits.write(code[byte].bits, code[byte].length);
    }
}

}  // namespace

Encoded encode_huffman(ByteView raw, const Tuning& tuning) {
    // The best code is never longer than the bytes themselves.
    BitWriter bits(raw.size() + 256);
    const std::vector<Codeword> code = write_prefix_table(bits, count_bytes(raw));
    const Size table_size = divide_up(bits.position(), 8);
    ByteCosts costs;
    for (const Byte byte : tuning.records_costs ? raw : ByteView{}) {
        add_cost(costs, 1, static_cast<double>(code[byte].length));
    }
    if (raw.size() >= sfx::huffman_quartered_size) {
        const Size positions = bits.position();
        bits.write(0, 48);
        bits.write(0, 48);
        const Size quarter = raw.size() / 16 * 4;
        for (Size i = 0; i < 3; ++i) {
            write_codewords(bits, code.data(), raw.first(quarter));
            raw = raw.subspan(quarter);
            bits.patch(positions + 32 * i, static_cast<U32>(bits.position()));
        }
    }
    write_codewords(bits, code.data(), raw);
    return {bits.finish(), table_size, {}, std::move(costs)};
}

}  // namespace sfxgen
