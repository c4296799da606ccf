#include "codecs/methods/lzw.hpp"

#include "codecs/encoder.hpp"
#include "codecs/entropy/bit_writer.hpp"

namespace sfxgen {

Encoded encode_lzw(ByteView raw, const Tuning& tuning) {
    BitWriter bits(raw.size() * 2 + raw.size() / 1024);
    ByteCosts costs;
    parse_lzw(raw, [&](Size code, Size code_count, Size end) {
        const Size width = std::bit_width(code_count - 1);
        const Size short_codes = (Size{1} << width) - code_count;
        const bool is_short = code < short_codes;
        const Size length = is_short ? width - 1 : width;
        bits.write(is_short ? code : code + short_codes, length);
        if (tuning.records_costs) {
            add_cost(costs, end - costs.size(), static_cast<double>(length));
        }
    });
    return {bits.finish(), 0, {}, std::move(costs)};
}

}  // namespace sfxgen
