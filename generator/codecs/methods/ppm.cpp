#include "decoders/methods/ppm.hpp"

#include "codecs/encoder.hpp"
#include "codecs/entropy/range_encoder.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {

Encoded encode_ppm(ByteView raw, const Tuning& /*tuning*/) {
    const ZeroedArray<Byte> memory(sfx::ppm_memory(raw.size()));
    auto& model = *reinterpret_cast<sfx::PpmModel*>(memory.data());
    RangeEncoder coder;
    Size history = 0;
    U32 done = 0;
    for (const Byte byte : raw) {
        model.code_byte(coder, history, done++, raw.size(), byte);
        history = history << 8 | byte;
    }
    return {coder.finish()};
}

}  // namespace sfxgen
