#include "codecs/methods.hpp"

#include <algorithm>
#include <array>

#include "codecs/filters.hpp"
#include "decoders/bwt.hpp"
#include "decoders/cm.hpp"
#include "decoders/huffman.hpp"
#include "decoders/lzh.hpp"
#include "decoders/lzr.hpp"
#include "decoders/lzw.hpp"

namespace sfxgen {

Encoder encode_huffman, encode_lzw, encode_lzh, encode_lzr, encode_bwt, encode_cm;

namespace {

Bytes encode_stored(ByteView raw, const Tuning& /*tuning*/) {
    return {raw.begin(), raw.end()};
}

constexpr unsigned always = ~0U;
constexpr unsigned unless_hurried = when_small | when_large | when_best;

// From the quickest to the slowest.
constexpr std::array methods = {
    Method{"store", {}, encode_stored, 2 * mib, always},
    Method{"huffman", {"huffman", &sfx::huffman_decoder}, encode_huffman, 2 * mib, unless_hurried},
    Method{"lzw", {"lzw", &sfx::lzw_decoder}, encode_lzw, 4 * mib, when_small},
    Method{"lzh", {"lzh", &sfx::lzh_decoder}, encode_lzh, largest_block, always, true},
    Method{"bwt", {"bwt", &sfx::bwt_decoder}, encode_bwt, largest_block, unless_hurried, true},
    Method{"lzr", {"lzr", &sfx::lzr_decoder}, encode_lzr, 12 * mib, unless_hurried, true},
    Method{"cm", {"cm", &sfx::cm_decoder}, encode_cm, 4 * mib, when_small | when_best, true},
};

std::vector<const Part*> all_parts() {
    std::vector<const Part*> parts;
    for (const Method& method : std::span(methods).subspan(1)) {
        parts.push_back(&method.part);
    }
    for (const Filter& filter : all_filters()) {
        parts.push_back(&filter.part);
    }
    return parts;
}

}  // namespace

std::span<const Method> all_methods() {
    return methods;
}

const Method* find_method(std::string_view name) {
    const auto* found = std::ranges::find(methods, name, &Method::name);
    return found != methods.end() ? found : nullptr;
}

const Method& store_method() {
    return methods[0];
}

const Part& part_named(std::string_view name) {
    const std::vector<const Part*> parts = all_parts();
    return **std::ranges::find(parts, name, &Part::name);
}

const sfx::Decoder* decoder_with_id(Size id) {
    for (const Part* part : all_parts()) {
        if (part->decoder->id == id) {
            return part->decoder;
        }
    }
    return nullptr;
}

}  // namespace sfxgen
