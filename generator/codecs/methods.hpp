// The table of methods. Nothing else knows them one by one.
#pragma once

#include <span>

#include "codecs/encoder.hpp"
#include "decoders/decoder.hpp"

namespace sfxgen {

// Code that an archive carries only if a block needs it.
struct Part {
    std::string_view name;  // its template is decoders/NAME.hpp, and defines NAME_decoder
    const sfx::Decoder* decoder;
};

struct Method {
    std::string_view name;
    Part part;  // with no decoder for `store`
    Encoder* encode;
    Size block_size;

    bool stores() const { return part.decoder == nullptr; }
};

std::span<const Method> all_methods();
const Method* find_method(std::string_view name);
const Method& store_method();

const Part& part_named(std::string_view name);
const sfx::Decoder* decoder_with_id(Size id);  // null if unknown

}  // namespace sfxgen
