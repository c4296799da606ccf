// Finds ARM64 code by its commonest opcodes, at any alignment.
#pragma once

#include "codecs/filters/code_finder.hpp"
#include "decoders/filters/places.hpp"

namespace sfxgen {

// In order, without overlap.
std::vector<CodeRange> find_arm64_code(ByteView raw, Size start, Size end);

// What to add to the places of a range, so that its pages begin at multiples of 4,096.
U32 find_page_phase(ByteView raw, const CodeRange& range, sfx::Places places);

}  // namespace sfxgen
