#include "codecs/methods/lzh.hpp"

#include "codecs/entropy/prefix_code.hpp"
#include "decoders/methods/lzh.hpp"

namespace sfxgen {
namespace {

// New tables cost about 200 bytes, which this many symbols repay as the data drifts.
constexpr Size symbols_per_section = 32768;

// A symbol of one of the two codes, and the plain bits behind it.
struct LzhSymbol {
    int table;
    U32 value;
    Size field = 0;
    U32 field_width = 0;
};

LzhSymbol class_symbol(int table, U32 first_symbol, U32 number, U32 precision) {
    const U32 group = class_of(number, precision);
    return {table, first_symbol + group, number - sfx::class_start(group, precision),
            sfx::class_width(group, precision)};
}

// Calls visit(symbol, count) for each symbol in the order of the stream, with the count of raw
// bytes that it completes.
template <typename Visit>
void for_each_symbol(const Byte* raw, std::span<const LzhStep> steps, Visit visit) {
    for (const LzhStep& step : steps) {
        for (const Byte* end = raw + step.literal_count; raw < end; ++raw) {
            visit(LzhSymbol{0, *raw}, 1);
        }
        if (step.match.length == 0) {
            continue;
        }
        visit(class_symbol(0, sfx::lzh_first_length, step.match.length - 2,
                           sfx::lzh_length_precision),
              0);
        visit(step.rank < sfx::recent_count
                  ? LzhSymbol{1, step.rank}
                  : class_symbol(1, sfx::recent_count, step.match.distance - 1,
                                 sfx::lzh_distance_precision),
              step.match.length);
        raw += step.match.length;
    }
    visit(LzhSymbol{0, sfx::lzh_section_end}, 0);
}

// Returns the size of the tables, in bits. `costs` may be null.
Size write_section(BitWriter& bits, const Byte* raw, std::span<const LzhStep> steps,
                   ByteCosts* costs) {
    std::array counts = {Counts(sfx::lzh_step_symbols), Counts(sfx::lzh_distance_symbols)};
    for_each_symbol(raw, steps, [&](LzhSymbol symbol, Size /*count*/) {
        ++counts[symbol.table][symbol.value];
    });
    const Size start = bits.position();
    const std::array codes = {write_prefix_table(bits, counts[0]),
                              write_prefix_table(bits, counts[1])};
    const Size table_bits = bits.position() - start;
    Size charged = bits.position();
    for_each_symbol(raw, steps, [&](LzhSymbol symbol, Size count) {
        const Codeword word = codes[symbol.table][symbol.value];
        bits.write(word.bits << symbol.field_width | symbol.field,
                   word.length + symbol.field_width);
        if (costs != nullptr && count > 0) {
            add_cost(*costs, count, static_cast<double>(bits.position() - charged));
            charged = bits.position();
        }
    });
    return table_bits;
}

}  // namespace

Encoded encode_lzh(ByteView raw, const Tuning& tuning) {
    // No symbol takes over 9 bits on average, and no match more than twice the bytes it stands for.
    BitWriter bits(raw.size() * 2 + 1024);
    LzhParser parser(raw, tuning.search);
    std::vector<LzhStep> steps;
    Size table_bits = 0;
    TokenCounts tokens;
    ByteCosts costs;
    for (const Byte* start = raw.data(); !parser.is_done(); steps.clear()) {
        Size covered = 0;
        for (Size symbols = 0; symbols < symbols_per_section && !parser.is_done();) {
            const LzhStep& step = steps.emplace_back(parser.next());
            symbols += step.literal_count + 2;
            tokens.literals += step.literal_count;
            ++tokens.matches;
            covered += step.literal_count + step.match.length;
        }
        table_bits += write_section(bits, start, steps, tuning.records_costs ? &costs : nullptr);
        start += covered;
    }
    return {bits.finish(), table_bits / 8, tokens, std::move(costs)};
}

}  // namespace sfxgen
