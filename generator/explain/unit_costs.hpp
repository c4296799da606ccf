// The costs of a block's bytes, gathered into what a person sees: pixels, characters or bytes.
#pragma once

#include <string>

#include "codecs/byte_costs.hpp"
#include "explain/bitmap.hpp"

namespace sfxgen {

struct UnitCosts {
    std::string unit;
    std::vector<float> bits;  // of a picture, the top row first
    std::optional<Bitmap> bitmap;

    // Of the character or byte with which `rest` begins.
    Size size_at(ByteView rest) const;
};

UnitCosts unit_costs(ByteView block, const ByteCosts& byte_costs);

}  // namespace sfxgen
