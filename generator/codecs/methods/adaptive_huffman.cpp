#include "codecs/methods/adaptive_huffman.hpp"

namespace sfxgen {

Encoded encode_adaptive_huffman(ByteView raw, const Tuning& tuning) {
    // The method is proven to take at most two bits a byte more than a fixed code, new bytes aside.
    BitWriter bits(raw.size() * 2 + 2048);
    sfx::AdaptiveTree tree{};
    ByteCosts costs;
    for (const Byte byte : raw) {
        const Codeword word = adaptive_codeword(tree, byte);
        bits.write(word.bits, word.length);
        tree.count_byte(byte);
        add_cost(costs, tuning.records_costs ? 1 : 0, static_cast<double>(word.length));
    }
    return {bits.finish(), 0, {}, std::move(costs)};
}

}  // namespace sfxgen
