#include "codecs/methods/rle.hpp"

#include "codecs/encoder.hpp"
#include "support/fields.hpp"

namespace sfxgen {

Encoded encode_rle(ByteView raw, const Tuning& tuning) {
    Bytes packed;
    ByteCosts costs;
    parse_rle(raw, [&](ByteView bytes, bool is_run) {
        const Size before = packed.size();
        put_number(packed, bytes.size() * 2 + (is_run ? 1 : 0));
        append(packed, is_run ? bytes.first(1) : bytes);
        if (tuning.records_costs) {
            add_cost(costs, bytes.size(), static_cast<double>((packed.size() - before) * 8));
        }
    });
    return {std::move(packed), 0, {}, std::move(costs)};
}

}  // namespace sfxgen
