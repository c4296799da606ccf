#include "decoders/methods/ppm.hpp"

#include "codecs/encoder.hpp"
#include "codecs/entropy/range_encoder.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

Encoded encode_ppm(ByteView raw, const Tuning& tuning) {
    const ZeroedArray<Byte> memory(sfx::ppm_memory(raw.size()));
    auto& model = *reinterpret_cast<sfx::PpmModel*>(memory.data());
    RangeEncoder coder;
    Size history = 0;
    U32 done = 0;
    ByteCosts costs;
    for (const Byte byte : raw) {
        const double before = tuning.records_costs ? coder.spent_bits() : 0;
        model.code_byte(coder, history, done++, raw.size(), byte);
        history = history << 8 | byte;
        if (tuning.records_costs) {
            add_cost(costs, 1, coder.spent_bits() - before);
        }
    }
    return {coder.finish(), 0, {}, std::move(costs)};
}

}  // namespace sfxgen
