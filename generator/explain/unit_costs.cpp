#include "explain/unit_costs.hpp"

#include <numeric>

#include "codecs/methods/symbol_code.hpp"
#include "input/content_kind.hpp"

namespace sfxgen {
namespace {

std::vector<float> pixel_costs(const Bitmap& bitmap, const ByteCosts& byte_costs) {
    // Pixels that share a byte share its cost.
    const float share = static_cast<float>(std::min<Size>(bitmap.pixel_bits, 8)) / 8;
    std::vector<float> costs;
    for (Size y = 0; y < bitmap.height; ++y) {
        for (Size x = 0; x < bitmap.width; ++x) {
            const Size start = bitmap.bit_position(x, y) / 8;
            const Size end =
                std::min<Size>(start + divide_up(bitmap.pixel_bits, 8), byte_costs.size());
            float& cost = costs.emplace_back();
            for (Size at = start; at < end; ++at) {
                cost += byte_costs[at] * share;
            }
        }
    }
    return costs;
}

}  // namespace

Size UnitCosts::size_at(ByteView rest) const {
    return symbol_size(rest, unit == "character" ? Alphabet::utf8 : Alphabet::bytes);
}

UnitCosts unit_costs(ByteView block, const ByteCosts& byte_costs) {
    if (const auto bitmap = read_bitmap_header(block)) {
        return {"pixel", pixel_costs(*bitmap, byte_costs), bitmap};
    }
    UnitCosts costs{is_text(block) ? "character" : "byte", {}, std::nullopt};
    for (Size at = 0, size = 0; at < block.size(); at += size) {
        size = costs.size_at(block.subspan(at));
        const auto parts = std::span(byte_costs).subspan(at, size);
        costs.bits.push_back(std::accumulate(parts.begin(), parts.end(), 0.0F));
    }
    return costs;
}

}  // namespace sfxgen
