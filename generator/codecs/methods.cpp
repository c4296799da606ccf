#include "codecs/methods.hpp"

#include <algorithm>
#include <array>

#include "decoders/huffman.hpp"
#include "decoders/lzw.hpp"

namespace sfxgen {

Encoder encode_huffman, encode_lzw;

namespace {

Bytes encode_stored(ByteView raw, const Tuning& /*tuning*/) {
    return {raw.begin(), raw.end()};
}

constexpr std::array methods = {
    Method{"store", {}, encode_stored, 2 * mib},
    Method{"huffman", {"huffman", &sfx::huffman_decoder}, encode_huffman, 2 * mib},
    Method{"lzw", {"lzw", &sfx::lzw_decoder}, encode_lzw, 4 * mib},
};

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
    return find_method(name)->part;
}

const sfx::Decoder* decoder_with_id(Size id) {
    for (const Method& method : methods) {
        if (!method.stores() && method.part.decoder->id == id) {
            return method.part.decoder;
        }
    }
    return nullptr;
}

}  // namespace sfxgen
