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

// Codewords in order of length, then of symbol.
std::vector<Codeword> canonical_code(const CodeLengths& lengths);

// Writes the best table for these counts, and returns its code.
std::vector<Codeword> write_prefix_table(BitWriter& bits, const Counts& counts);

}  // namespace sfxgen
