#include "codecs/methods/lzh.hpp"

#include "codecs/entropy/prefix_code.hpp"
#include "decoders/methods/lzh.hpp"

namespace sfxgen {
namespace {

// New tables cost about 200 bytes, which this many symbols repay as the data drifts.
constexpr Size symbols_per_section = 32768;

// Calls visit(table, symbol, field, field_width) for each symbol, in the order of the stream.
template <typename Visit>
void for_each_symbol(const Byte* raw, std::span<const LzhStep> steps, Visit visit) {
    const auto visit_class = [&](int table, U32 first_symbol, U32 number, U32 precision) {
        const U32 group = class_of(number, precision);
        visit(table, first_symbol + group, number - sfx::class_start(group, precision),
              sfx::class_width(group, precision));
    };
    for (const LzhStep& step : steps) {
        for (const Byte* end = raw + step.literal_count; raw < end; ++raw) {
            visit(0, *raw, 0, 0);
        }
        if (step.match.length == 0) {
            continue;
        }
        visit_class(0, sfx::lzh_first_length, step.match.length - 2, sfx::lzh_length_precision);
        if (step.rank < sfx::recent_count) {
            visit(1, step.rank, 0, 0);
        } else {
            visit_class(1, sfx::recent_count, step.match.distance - 1, sfx::lzh_distance_precision);
        }
        raw += step.match.length;
    }
    visit(0, sfx::lzh_section_end, 0, 0);
}

// Returns the size of the tables, in bits.
Size write_section(BitWriter& bits, const Byte* raw, std::span<const LzhStep> steps) {
    std::array counts = {Counts(sfx::lzh_step_symbols), Counts(sfx::lzh_distance_symbols)};
    for_each_symbol(raw, steps, [&](int table, U32 symbol, Size /*field*/, U32 /*width*/) {
        ++counts[table][symbol];
    });
    const Size start = bits.position();
    const std::array codes = {write_prefix_table(bits, counts[0]),
                              write_prefix_table(bits, counts[1])};
    const Size table_bits = bits.position() - start;
    for_each_symbol(raw, steps, [&](int table, U32 symbol, Size field, U32 width) {
        const Codeword word = codes[table][symbol];
        bits.write(word.bits << width | field, word.length + width);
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
    for (const Byte* start = raw.data(); !parser.is_done(); steps.clear()) {
        Size covered = 0;
        for (Size symbols = 0; symbols < symbols_per_section && !parser.is_done();) {
            const LzhStep& step = steps.emplace_back(parser.next());
            symbols += step.literal_count + 2;
            tokens.literals += step.literal_count;
            ++tokens.matches;
            covered += step.literal_count + step.match.length;
        }
        table_bits += write_section(bits, start, steps);
        start += covered;
    }
    return {bits.finish(), table_bits / 8, tokens};
}

}  // namespace sfxgen
