// The reference sizes that a report compares the methods with.
#pragma once

#include <optional>

#include "codecs/entropy/prefix_code.hpp"
#include "input/entry.hpp"

namespace sfxgen {

// A size with no decoder counted.
struct Baseline {
    std::string name;
    Size bytes;
};

// The original size, the order-0 entropy, zlib, and `fixed_code` if given. zlib compresses one
// piece in every `excerpt_interval`, and the result is scaled up.
std::vector<Baseline> baselines_of(const Entries& entries,
                                   const std::optional<CodeLengths>& fixed_code,
                                   Size excerpt_interval);

// A Huffman code trained on the corpus, with a codeword for every byte value.
CodeLengths train_code(const Entries& corpus);

}  // namespace sfxgen
