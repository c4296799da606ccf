// The decoders that the emitter has pasted above.
#pragma once

#include "decoders/decoder.hpp"

namespace sfx {

constexpr Decoder decoders[] = {SFX_DECODER_LIST};

inline const Decoder* find_decoder(Size id) {
    for (const Decoder& decoder : decoders) {
        if (decoder.id == id) {
            return &decoder;
        }
    }
    return nullptr;
}

}  // namespace sfx
