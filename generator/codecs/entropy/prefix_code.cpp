#include "codecs/entropy/prefix_code.hpp"

#include <algorithm>

#include "decoders/entropy/prefix_table.hpp"

namespace sfxgen {
namespace {

void write_lengths(BitWriter& bits, const CodeLengths& lengths) {
    for (Size symbol = 0; symbol < lengths.size();) {
        Size absent = 0;
        while (absent < 64 &&
               (symbol + absent >= lengths.size() || lengths[symbol + absent] == 0)) {
            ++absent;
        }
        const Size skip_class = absent == 64 ? 3 : absent >= 16 ? 2 : absent >= 4 ? 1 : 0;
        bits.write(skip_class > 0 ? sfx::max_code_length + skip_class : lengths[symbol], 4);
        symbol += Size{1} << (2 * skip_class);
    }
}

}  // namespace

Counts count_bytes(ByteView bytes) {
    // With one table, each byte of a run would wait for the count before it to be stored.
    constexpr Size lanes = 4;
    std::array<std::array<U32, 256>, lanes> partial{};
    Size at = 0;
    for (; at + lanes <= bytes.size(); at += lanes) {
        for (Size lane = 0; lane < lanes; ++lane) {
            ++partial[lane][bytes[at + lane]];
        }
    }
    for (; at < bytes.size(); ++at) {
        ++partial[0][bytes[at]];
    }
    Counts counts(256);
    for (const auto& table : partial) {
        std::ranges::transform(counts, table, counts.begin(), std::plus{});
    }
    return counts;
}

// Package-merge. Each level lists the symbols and the pairs of the level below, by weight. The
// cheapest 2n - 2 items of the last level are the optimal code: a symbol's length is the number of
// levels on which it is among the items taken.
CodeLengths huffman_lengths(const Counts& counts, Size limit) {
    std::vector<Size> symbols;
    for (Size symbol = 0; symbol < counts.size(); ++symbol) {
        if (counts[symbol] > 0) {
            symbols.push_back(symbol);
        }
    }
    std::ranges::stable_sort(symbols, {}, [&](Size symbol) { return counts[symbol]; });

    std::vector<std::vector<bool>> is_symbol(limit);
    std::vector<Size> below;
    for (std::vector<bool>& level : is_symbol) {
        std::vector<Size> weights;
        for (Size next = 0, pair = 0; next < symbols.size() || pair + 1 < below.size();) {
            const Size package = pair + 1 < below.size() ? below[pair] + below[pair + 1] : ~Size{0};
            level.push_back(next < symbols.size() && counts[symbols[next]] <= package);
            weights.push_back(level.back() ? counts[symbols[next++]] : package);
            pair += level.back() ? 0 : 2;
        }
        below = std::move(weights);
    }

    CodeLengths lengths(counts.size());
    Size taken = symbols.size() < 2 ? symbols.size() : 2 * symbols.size() - 2;
    for (auto level = is_symbol.rbegin(); level != is_symbol.rend(); ++level) {
        const Size symbol_count =
            std::count(level->begin(), level->begin() + static_cast<std::ptrdiff_t>(taken), true);
        for (Size rank = 0; rank < symbol_count; ++rank) {
            ++lengths[symbols[rank]];
        }
        taken = 2 * (taken - symbol_count);
    }
    return lengths;
}

std::vector<Codeword> canonical_code(const CodeLengths& lengths) {
    std::array<Size, 64> next_of_length{};
    for (const Byte length : lengths) {
        next_of_length.at(length + 1) += length > 0 ? 2 : 0;
    }
    for (Size length = 1; length < next_of_length.size(); ++length) {
        next_of_length[length] += 2 * next_of_length[length - 1];
    }
    std::vector<Codeword> code;
    code.reserve(lengths.size());
    for (const Byte length : lengths) {
        code.push_back({length > 0 ? next_of_length[length]++ : 0, length});
    }
    return code;
}

std::vector<Codeword> write_prefix_table(BitWriter& bits, const Counts& counts) {
    CodeLengths lengths = huffman_lengths(counts, sfx::max_code_length);
    // The decoder takes only complete codes, and the smallest has two words.
    while (std::ranges::count(lengths, 0) + 2 > std::ssize(lengths)) {
        *std::ranges::find(lengths, 0) = 1;
    }
    write_lengths(bits, lengths);
    return canonical_code(lengths);
}

}  // namespace sfxgen
