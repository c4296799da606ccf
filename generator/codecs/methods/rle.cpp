#include "codecs/methods/rle.hpp"

#include "codecs/encoder.hpp"
#include "support/fields.hpp"

namespace sfxgen {

Encoded encode_rle(ByteView raw, const Tuning& /*tuning*/) {
    Bytes packed;
    parse_rle(raw, [&](ByteView bytes, bool is_run) {
        put_number(packed, bytes.size() * 2 + (is_run ? 1 : 0));
        append(packed, is_run ? bytes.first(1) : bytes);
    });
    return {std::move(packed)};
}

}  // namespace sfxgen
