#include "codecs/entropy/prefix_code.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <queue>

#include "decoders/entropy/prefix_table.hpp"
#include "unit/sample_data.hpp"

namespace sfxgen::test {
namespace {

Size coded_bits(const Counts& counts, const CodeLengths& lengths) {
    return std::inner_product(counts.begin(), counts.end(), lengths.begin(), Size{0});
}

// Huffman's own algorithm: the total is the sum of all merged weights.
Size optimal_bits(const Counts& counts) {
    std::priority_queue<Size, Counts, std::greater<>> weights(counts.begin(), counts.end());
    Size bits = 0;
    while (weights.size() > 1) {
        Size merged = weights.top();
        weights.pop();
        merged += weights.top();
        weights.pop();
        weights.push(merged);
        bits += merged;
    }
    return bits;
}

bool reads_table(std::initializer_list<Size> lengths) {
    BitWriter writer(16);
    for (const Size length : lengths) {
        writer.write(length, 4);
    }
    const Bytes bytes = writer.finish();
    sfx::BitReader bits{bytes.data(), bytes.size(), 0};
    return sfx::PrefixTable().read(bits, lengths.size());
}

TEST_CASE("a code that the limit does not bind is optimal") {
    for (U32 seed = 0; seed < 50; ++seed) {
        Counts counts;
        for (const Byte byte : random_bytes(2 + seed * 5, seed)) {
            counts.push_back(1 + byte * byte);
        }
        CHECK(coded_bits(counts, huffman_lengths(counts, 30)) == optimal_bits(counts));
    }
}

TEST_CASE("counts that ask for 59 bits get a complete code within the limit") {
    const CodeLengths lengths = huffman_lengths(fibonacci_counts(60), 12);
    CHECK(std::ranges::max(lengths) == 12);
    Size slots = 0;
    for (const Byte length : lengths) {
        slots += Size{4096} >> length;
    }
    CHECK(slots == 4096);
}

TEST_CASE("codewords are dealt out by length, then by symbol") {
    std::vector<U32> words;
    for (const Codeword& word : canonical_code({2, 1, 0, 3, 3})) {
        words.push_back(word.bits);
    }
    CHECK(words == std::vector<U32>{0b10, 0b0, 0, 0b110, 0b111});
}

TEST_CASE("incomplete and overfull codes are refused") {
    CHECK(reads_table({1, 2, 2}));
    CHECK_FALSE(reads_table({1, 2, 0}));
    CHECK_FALSE(reads_table({1, 1, 2}));
}

}  // namespace
}  // namespace sfxgen::test
