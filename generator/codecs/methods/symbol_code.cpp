#include "codecs/methods/symbol_code.hpp"

#include <algorithm>
#include <numeric>

#include "support/text.hpp"

namespace sfxgen {
namespace {

// No block has counts skewed enough for the best code to need more.
constexpr Size longest_huffman_word = 32;

// Short symbols are counted and found in a table, and others by sorting and searching.
constexpr U32 table_size = 65536;

SymbolCode count_symbols(std::vector<U32> text) {
    Counts short_counts(table_size);
    std::erase_if(text,
                  [&](U32 symbol) { return symbol < table_size && ++short_counts[symbol] > 0; });
    SymbolCode code;
    for (U32 symbol = 0; symbol < table_size; ++symbol) {
        if (short_counts[symbol] > 0) {
            code.symbols.push_back(symbol);
            code.counts.push_back(short_counts[symbol]);
        }
    }
    std::ranges::sort(text);
    for (const U32 symbol : text) {
        if (code.symbols.empty() || code.symbols.back() != symbol) {
            code.symbols.push_back(symbol);
            code.counts.push_back(0);
        }
        ++code.counts.back();
    }
    return code;
}

// `group` has the most frequent symbol first.
void split(std::span<const U32> group, const Counts& counts, Byte depth, CodeLengths& lengths) {
    if (group.size() == 1) {
        lengths[group[0]] = std::max<Byte>(depth, 1);
        return;
    }
    const Size cut = fano_cut(group, [&](U32 at) { return counts[at]; });
    split(group.first(cut), counts, depth + 1, lengths);
    split(group.subspan(cut), counts, depth + 1, lengths);
}

Size width_of(Alphabet alphabet) {
    return std::array{1, 0, 2, 4}.at(static_cast<Size>(alphabet));
}

void write_gamma(BitWriter& bits, Size number) {
    const Size width = std::bit_width(number + 1);
    bits.write(0, width - 1);
    bits.write(number + 1, width);
}

void write_table(BitWriter& bits, const SymbolCode& code) {
    std::vector<std::vector<U32>> levels(
        std::ranges::max(code.words, {}, &Codeword::length).length);
    for (Size at = 0; at < code.symbols.size(); ++at) {
        levels[code.words[at].length - 1].push_back(code.symbols[at]);
    }
    bits.write(levels.size(), 6);
    for (const std::vector<U32>& level : levels) {
        write_gamma(bits, level.size());
        Size next = 0;
        for (const U32 symbol : level) {
            write_gamma(bits, symbol - next);
            next = Size{symbol} + 1;
        }
    }
}

Encoded encode_symbols(ByteView raw, const Tuning& tuning,
                       SymbolCode (*make_code)(std::vector<U32>)) {
    const Alphabet alphabet = tuning.alphabet;
    const std::vector<U32> text = split_symbols(raw, alphabet);
    const SymbolCode code = make_code(text);
    Size data_bits = 0;
    std::vector<U32> short_places(table_size);
    for (U32 at = 0; at < code.symbols.size(); ++at) {
        data_bits += code.counts[at] * code.words[at].length;
        if (code.symbols[at] < table_size) {
            short_places[code.symbols[at]] = at;
        }
    }
    BitWriter bits(data_bits / 8 + code.symbols.size() * 9 + 512);
    bits.write(width_of(alphabet), 3);
    write_table(bits, code);
    const Size table_bytes = divide_up(bits.position(), 8);
    ByteCosts costs;
    for (const U32 symbol : text) {
        const Codeword word =
            code.words[symbol < table_size
                           ? short_places[symbol]
                           : std::ranges::lower_bound(code.symbols, symbol) - code.symbols.begin()];
        bits.write(word.bits, word.length);
        if (tuning.records_costs) {
            add_cost(costs, symbol_size(raw.subspan(costs.size()), alphabet),
                     static_cast<double>(word.length));
        }
    }
    return {bits.finish(), table_bytes, {}, std::move(costs)};
}

}  // namespace

Size symbol_size(ByteView rest, Alphabet alphabet) {
    return alphabet == Alphabet::utf8
               ? first_code_point(as_text(rest)).value_or(CodePoint{0, 1}).size
               : std::min<Size>(width_of(alphabet), rest.size());
}

std::vector<U32> split_symbols(ByteView raw, Alphabet alphabet) {
    const Size width = width_of(alphabet);
    std::vector<U32> text;
    for (Size at = 0; at < raw.size(); at += width) {
        auto symbol = static_cast<U32>(get_field(raw, at, width));
        if (alphabet == Alphabet::utf8) {
            for (Size left = symbol_size(raw.subspan(at), alphabet); left > 0; --left) {
                symbol = symbol << 8 | raw[at++];
            }
        }
        text.push_back(symbol);
    }
    return text;
}

SymbolCode huffman_code(std::vector<U32> text) {
    SymbolCode code = count_symbols(std::move(text));
    code.words = canonical_code(huffman_lengths(code.counts, longest_huffman_word));
    return code;
}

SymbolCode shannon_fano_code(std::vector<U32> text) {
    SymbolCode code = count_symbols(std::move(text));
    CodeLengths lengths(code.symbols.size());
    std::vector<U32> order(lengths.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](U32 at) { return code.counts[at]; });
    split(order, code.counts, 0, lengths);
    code.words = canonical_code(lengths);
    return code;
}

Encoded encode_wide_huffman(ByteView raw, const Tuning& tuning) {
    return encode_symbols(raw, tuning, huffman_code);
}

Encoded encode_shannon_fano(ByteView raw, const Tuning& tuning) {
    return encode_symbols(raw, tuning, shannon_fano_code);
}

}  // namespace sfxgen
