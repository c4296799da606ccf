// Takes the place of decoders.hpp where all blocks are stored.
#pragma once

#include "decoders/decoder.hpp"

namespace sfx {

inline const Decoder* find_decoder(Size /*id*/) {
    return nullptr;
}

}  // namespace sfx
