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

// The occasions on which `auto` considers a method.
enum Occasion : unsigned {
    never = 0,
    when_fast = 1,
    when_tiny = 2,   // a short decoder can make up for a weaker model
    when_small = 4,  // every candidate is tried in full
    when_large = 8,
    when_best = 16,      // and large
    when_embedded = 32,  // a program waits for the data
    // A small input on which `huffman` has come near the best, so a shorter decoder may decide.
    beside_huffman = 64,
};

struct Method {
    std::string_view name;
    Part part;  // with no decoder for `store`
    Encoder* encode;
    Size block_size;
    unsigned occasions;
    bool takes_filters = false;

    bool stores() const { return part.decoder == nullptr; }
};

// The encoders keep positions in 24 bits.
constexpr Size largest_block = 16 * mib - 4 * kib;

std::span<const Method> all_methods();
const Method* find_method(std::string_view name);
const Method& store_method();
bool has_alphabet(const Method& method);
// The method itself, unless it needs another decoder for this alphabet.
const Method& for_alphabet(const Method& method, Alphabet alphabet);

// These also know the filters.
std::vector<const Part*> all_parts();
const Part& part_named(std::string_view name);
const sfx::Decoder* decoder_with_id(Size id);  // null if unknown

}  // namespace sfxgen
