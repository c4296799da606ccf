#include <algorithm>

#include "codecs/encoder.hpp"
#include "codecs/entropy/range_encoder.hpp"
#include "codecs/methods/cm_recipes.hpp"
#include "codecs/sample.hpp"
#include "support/zeroed_memory.hpp"

namespace sfxgen {
namespace {

Bytes encode_with(ByteView raw, const sfx::CmRecipe& recipe) {
    const ZeroedArray<Byte> memory(sfx::cm_memory(raw.size()));
    auto& model = *reinterpret_cast<sfx::CmModel*>(memory.data());
    model.recipe = recipe;
    RangeEncoder coder;
    model.start(coder, raw.size());
    for (U32 done = 0; done < raw.size(); ++done) {
        model.code_byte(coder, raw.data(), done, raw[done]);
    }
    return coder.finish();
}

}  // namespace

Encoded encode_cm(ByteView raw, const Tuning& /*tuning*/) {
    const std::vector<sfx::CmRecipe> recipes = likely_recipes(raw);
    if (recipes.size() == 1) {
        return {encode_with(raw, recipes[0])};
    }
    const Size sample_size = std::clamp<Size>(raw.size() / 32, 64 * kib, 256 * kib);
    std::vector<Size> sizes;
    sizes.reserve(recipes.size());
    for (const sfx::CmRecipe& recipe : recipes) {
        sizes.push_back(encode_with(take_sample(raw, sample_size, recipe.stride), recipe).size());
    }
    return {encode_with(raw, recipes[std::ranges::min_element(sizes) - sizes.begin()])};
}

}  // namespace sfxgen
