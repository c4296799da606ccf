// Builds prefix codes, and writes them as sfx::PrefixTable reads them.
#pragma once

#include <array>

#include "codecs/entropy/bit_writer.hpp"

namespace sfxgen {

using Counts = std::vector<Size>;
using CodeLengths = std::vector<Byte>;  // 0 for a symbol that does not occur

struct Codeword {
    Size bits;
    Size length;
};

Counts count_bytes(ByteView bytes);

// The lengths of the best code that has no word above `limit` bits. A lone symbol gets one bit.
CodeLengths huffman_lengths(const Counts& counts, Size limit);

// Fano's rule: cut a group of symbols, the most frequent first, where the two sums are nearest.
// Returns the number of symbols before the cut. The group has at least two.
template <typename Group, typename CountOf>
Size fano_cut(const Group& group, CountOf count_of) {
    Size total = 0;
    for (const auto& symbol : group) {
        total += count_of(symbol);
    }
    Size cut = 1;
    for (Size sum = count_of(group[0]); 2 * sum + count_of(group[cut]) < total; ++cut) {
        sum += count_of(group[cut]);
    }
    return cut;
}

// Codewords in order of length, then of symbol.
std::vector<Codeword> canonical_code(const CodeLengths& lengths);

// Writes the best table for these counts, and returns its code.
std::vector<Codeword> write_prefix_table(BitWriter& bits, const Counts& counts);

}  // namespace sfxgen
